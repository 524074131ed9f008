import { fault } from '../core/errors.ts';
import type { Scope } from '../core/types.ts';
import { createReader } from './read.ts';

/**
 * The bindings that a scope sees and what each depends on, as the source of a Mermaid flowchart.
 * Builds nothing.
 */
export function toMermaid(scope: Scope): string {
  const reader = createReader(scope, 'The argument of toMermaid()');
  if (scope.disposed) {
    throw fault('disposed', 'toMermaid() got a disposed scope', ' Call it before dispose().');
  }
  const nodes = reader.wholeGraph();
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  const boxes = nodes.map(
    (node) => `${ids.get(node)}["${escape(node.name)}<br>${escape(node.detail)}"]`,
  );
  const arrows = nodes.flatMap((node) =>
    node.edges.map(
      ({ to, via }) => `${ids.get(node)} ${via ? `-.->|${via}|` : '-->'} ${ids.get(to)}`,
    ),
  );
  return ['flowchart LR', ...boxes, ...arrows].join('\n  ') + '\n';
}

// Even inside quotes Mermaid reads HTML, Markdown and the words "direction TB".
const NEEDS_ENTITY = /[^\p{L}\p{N} ]|(?<=^| |direction) /gu;
// It looks for maths, icons, "\n" and its own placeholders after it has decoded the entities.
const NEEDS_JOINER = /\$(?=\$)|:(?=fa-)|\\(?=n)|ﬂ(?=°)|¶(?=ß)/g;
const INVISIBLE_JOINER = '\u2060';

const escape = (text: string): string =>
  text
    .replace(NEEDS_JOINER, `$&${INVISIBLE_JOINER}`)
    .replace(NEEDS_ENTITY, (character) => `#${character.codePointAt(0)};`);
