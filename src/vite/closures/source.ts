// The check reads a file as its author wrote it. What reaches the plugin's hook has been through
// JSX and perhaps React Compiler, which moves functions and variables around.
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import type { Node, NodeOf } from '../syntax/nodes.ts';
import { parse, type Parser } from '../syntax/parse.ts';

/** A position in the author's text. Both numbers start at 0. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A file as JavaScript with JSX. */
export interface Source {
  readonly program: NodeOf<'Program'>;
  readonly placeOf: (node: Node) => Place;
}

export const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/g;

/** Only Vite 8 parses TypeScript, so the types are removed by the compiler that each version has. */
async function withoutTypes(text: string, file: string): Promise<{ code: string; map?: unknown }> {
  const vite = await import('vite');
  if (vite.transformWithOxc) {
    return vite.transformWithOxc(text, file, {
      jsx: 'preserve',
      tsconfig: false,
      decorator: { legacy: true },
    });
  }
  // As a string, this stands in for the app's tsconfig.json, which may ask to compile JSX.
  const tsconfigRaw = JSON.stringify({ compilerOptions: { experimentalDecorators: true } });
  return vite.transformWithEsbuild(text, file, { jsx: 'preserve', target: 'es2022', tsconfigRaw });
}

function placeAt(lineStarts: readonly number[], position: number): Place {
  let [line, end] = [0, lineStarts.length];
  while (end - line > 1) {
    const middle = (line + end) >> 1;
    if (lineStarts[middle]! <= position) line = middle;
    else end = middle;
  }
  return { line, column: position - lineStarts[line]! };
}

export async function sourceOf(
  parser: Parser,
  text: string,
  file: string,
): Promise<Source | undefined> {
  const { code, map } = /\.m?tsx?$/.test(file) ? await withoutTypes(text, file) : { code: text };
  const program = parse(parser, code);
  if (!program) return undefined;
  const lineStarts = [
    0,
    ...Array.from(code.matchAll(LINE_BREAK), (end) => end.index + end[0].length),
  ];
  const sourceMap = map ? new SourceMap(map as SourceMapPayload) : undefined;
  return {
    program,
    placeOf({ start }) {
      const place = placeAt(lineStarts, start);
      const entry: Partial<SourceMapping> = sourceMap?.findEntry(place.line, place.column) ?? {};
      return {
        line: entry.originalLine ?? place.line,
        column: entry.originalColumn ?? place.column,
      };
    },
  };
}
