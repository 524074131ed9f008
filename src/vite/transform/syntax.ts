import type { ESTree } from 'vite';

export type Node = ESTree.Node;
export type NodeOf<Type extends Node['type']> = Node & { type: Type };
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';

const isNode = (value: unknown): value is Node =>
  typeof (value as Partial<Node> | null | undefined)?.type === 'string';

/** The nodes directly below a node. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const [key, value] of Object.entries(node)) {
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) children.push(item);
    } else if (key !== 'parent' && isNode(value)) children.push(value);
  }
  return children;
}

/** The nodes that run as part of a function's body, which leaves out those of inner functions. */
export function ownNodes(body: Node): Node[] {
  const nodes = [body];
  for (const node of nodes) {
    if (isFunction(node) || node.type === 'StaticBlock') continue;
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return nodes;
}

/** The names that a pattern binds. */
export function namesIn(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'Property':
      return namesIn(pattern.value);
    case 'VariableDeclarator':
      return namesIn(pattern.id);
    case 'VariableDeclaration':
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
      return childrenOf(pattern).flatMap(namesIn);
    default:
      return [];
  }
}

/** The names that `var` declares among these nodes. */
export const hoistedNames = (nodes: readonly Node[]): string[] =>
  nodes.flatMap((node) =>
    node.type === 'VariableDeclaration' && node.kind === 'var' ? namesIn(node) : [],
  );

/** The name of the property that a member expression reads, if the source spells it out. */
export function propertyName(node: Node): unknown {
  if (node.type !== 'MemberExpression') return undefined;
  const { property, computed } = node;
  if (property.type === 'Literal') return property.value;
  return !computed && property.type === 'Identifier' ? property.name : undefined;
}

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
