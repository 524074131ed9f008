// Warns, in development, of a function in `provide` that closes over a variable of its component.
import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import type { ResolvedConfig } from 'vite';
import { expand, isClass, propertyName, type Node } from '../syntax/nodes.ts';
import type { Parser } from '../syntax/parse.ts';
import { IGNORE, staleMessage } from './message.ts';
import { LINE_BREAK, sourceOf } from './source.ts';
import { staleUsesIn, type StaleUse } from './stale-uses.ts';

const IGNORING = new RegExp(`/[/*]\\s*${IGNORE}\\b`);
const ONLY_IGNORING = new RegExp(`^\\s*\\{?${IGNORING.source}`);
const NAME = /[\p{ID_Continue}$]+/uy;

/** The names in a path as the author wrote them, without a method such as that of `id.trim()`. */
function namesIn({ path, isCalled }: StaleUse, line: string, column: number): string[] {
  const [variable, ...members] = expand<Node>(path, (node) =>
    'object' in node ? [node.object] : [],
  ).reverse();
  // The compiler that removes types may rename a variable that shadows another.
  NAME.lastIndex = column;
  const written =
    NAME.exec(line)?.[0] ?? (variable?.type === 'Identifier' ? variable.name : 'this');
  const names = [written, ...members.map((member) => String(propertyName(member)))];
  return isCalled && members.length && names.at(-2) !== 'props' ? names.slice(0, -1) : names;
}

async function warningsFor(
  parser: Parser,
  text: string,
  file: string,
  shownAs: string,
): Promise<Set<string>> {
  const warnings = new Set<string>();
  const source = await sourceOf(parser, text, file);
  if (!source) return warnings;
  const lines = text.split(LINE_BREAK);
  const ignored = lines.map(
    (line, at) => IGNORING.test(line) || ONLY_IGNORING.test(lines[at - 1] ?? ''),
  );
  for (const use of staleUsesIn(source.program)) {
    const { line, column } = source.placeOf(use.variable);
    if (ignored[line] || ignored[source.placeOf(use.within).line]) continue;
    warnings.add(
      staleMessage(
        `${shownAs}:${line + 1}`,
        namesIn(use, lines[line]!, column),
        isClass(use.within),
      ),
    );
  }
  return warnings;
}

export type Check = (parser: Parser, file: string) => Promise<void>;

/** Makes the check of one dev server, which looks at each file once per edit. */
export function createCheck({ root, logger }: ResolvedConfig): Check {
  const checked = new Map<string, string>();
  return async (parser, file) => {
    try {
      const text = await readFile(file, 'utf8');
      if (checked.get(file) === text || !/\b(?:ScopeProvider|useOwned)\b/.test(text)) return;
      checked.set(file, text);
      // The hook's own `warn` would clear the terminal, and with it the warning before.
      for (const warning of await warningsFor(parser, text, file, posix.relative(root, file)))
        logger.warn(warning);
    } catch {
      // A module may have no file, or one that only another plugin can compile. It runs all the same.
    }
  };
}
