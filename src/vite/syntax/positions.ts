// Finds the places in the text at which the transform adds code.
import type { FunctionNode, Node } from './nodes.ts';

/** The end of the last directive, such as 'use client', with which a body begins. */
export const endOfDirectives = (statements: readonly Node[]): number | undefined =>
  statements.findLast((node) => node.type === 'ExpressionStatement' && node.directive != null)?.end;

// The tree has no nodes for parentheses or for the arrow, so these are found in the text.
const CLOSING = /(?:[\s)]|\/\/.*|\/\*[^]*?\*\/)*/y;
const ARROW = /(?:\/\/.*|\/\*[^]*?\*\/|[^=])*=>/y;
const USING = /(?:await|\s|\/\*[^]*?\*\/)*using/y;

function endOfMatch(pattern: RegExp, code: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(code);
  return pattern.lastIndex;
}

/** The position of the `.`, `?.` or `[` that follows an operand and its parentheses. */
export const afterOperand = (code: string, operand: Node): number =>
  endOfMatch(CLOSING, code, operand.end);

/** The position just after the `=>` of an arrow function. */
export const afterArrow = (code: string, arrow: FunctionNode): number =>
  endOfMatch(ARROW, code, arrow.params.at(-1)?.end ?? arrow.start);

/** The position just after the keywords of a `using` or an `await using`. */
export const endOfUsing = (code: string, declaration: Node): number =>
  endOfMatch(USING, code, declaration.start);
