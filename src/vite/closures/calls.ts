// What the check knows about functions by their names.
import { isFunction, ownNodes, type Node } from '../syntax/nodes.ts';
import type { Names } from './names.ts';

export const HOOK = /^use(?:$|[A-Z0-9])/;

/** Methods of arrays whose result is made of what their callback returns. */
export const MAPPING = /^(?:map|flatMap|from|reduce|reduceRight)$/;

/** Methods of arrays that call their callback at once, and do not keep what it returns. */
export const VISITING = /^(?:filter|find\w*|some|every|sort|toSorted|forEach)$/;

// These two go by the export's name alone, as an app may import it through a module of its own.
const importedName = (call: Node, names: Names): unknown =>
  call.type === 'CallExpression' && names.importOf(call.callee)?.name;

/** Whether this is a call of `value` or `latest`, which keep up with each render. */
export const bindsValue = (call: Node, names: Names): boolean =>
  ['value', 'latest'].includes(importedName(call, names) as string);

/** Whether this is a call that makes a binding from a key and functions. */
export const bindsService = (call: Node, names: Names): boolean =>
  ['singleton', 'scoped', 'transient', 'decorate', 'intercept'].includes(
    importedName(call, names) as string,
  );

/** The name of what a node calls. It is empty for anything but a call. */
export const nameOfCall = (node: Node | undefined, names: Names): string =>
  node?.type === 'CallExpression' ? names.calledBy(node) : '';

/** The expressions that a function returns. */
export function returnedBy(node: Node | undefined): Node[] {
  if (!node || !isFunction(node) || !node.body) return [];
  if (node.body.type !== 'BlockStatement') return [node.body];
  return ownNodes(node.body).flatMap(
    (part) => (part.type === 'ReturnStatement' && part.argument) || [],
  );
}

/** The parts of an expression that may be its value, or an element of that. */
export function outcomesOf(node: Node): (Node | null)[] {
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements;
    case 'SpreadElement':
      return [node.argument];
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      return node.operator === '&&' ? [node.right] : [node.left, node.right];
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    default:
      return [];
  }
}
