import type { Rolldown } from 'vite';
import type { NodeOf } from './nodes.ts';

export type Parser = Pick<Rolldown.PluginContext, 'parse'>;

/** Rolldown reads `lang`. Rollup, which parses for Vite before version 8, reads `jsx`. */
const WITH_JSX = { lang: 'jsx', jsx: true } as const;

/** Parses JavaScript. It gives nothing for a syntax error, which Vite reports with its place. */
export function parse(parser: Parser, code: string): NodeOf<'Program'> | undefined {
  try {
    return parser.parse(code, WITH_JSX);
  } catch {
    return undefined;
  }
}
