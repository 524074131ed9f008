import type { ESTree } from 'vite';

export type Node = ESTree.Node;
export type NodeOf<Type extends Node['type']> = Node & { type: Type };
export type Identifier = NodeOf<'Identifier'>;
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'FunctionDeclaration' ||
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression';

export const isClass = (node: Node): node is ESTree.Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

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

/** Lists `first` and all that `next` leads to from there, nearest first and without recursion. */
export function expand<T = Node>(
  first: NoInfer<T>,
  next: (node: T) => readonly (NoInfer<T> | null | undefined)[],
): T[] {
  const nodes = [first];
  for (const node of nodes) {
    for (const found of next(node)) if (found) nodes.push(found);
  }
  return nodes;
}

/** The children of a node that run when it does. A function's run when it is called. */
export const ownChildren = (node: Node): Node[] =>
  isFunction(node) || node.type === 'StaticBlock' ? [] : childrenOf(node);

/** The nodes that run as part of a function's body, which leaves out those of inner functions. */
export const ownNodes = (body: Node): Node[] => expand(body, ownChildren);

function spelling(name: Node, computed: boolean): unknown {
  if (name.type === 'Literal') return name.value;
  if (name.type === 'PrivateIdentifier') return `#${name.name}`;
  return !computed && 'name' in name ? name.name : undefined;
}

/** The name of the property that a member expression reads, if the source spells it out. */
export function propertyName(node: Node): unknown {
  if (node.type === 'JSXMemberExpression') return node.property.name;
  return node.type === 'MemberExpression' ? spelling(node.property, node.computed) : undefined;
}

/** The name of a property of an object or a member of a class, if the source spells it out. */
export const keyName = (node: Node): unknown =>
  'key' in node && 'computed' in node ? spelling(node.key, node.computed) : undefined;
