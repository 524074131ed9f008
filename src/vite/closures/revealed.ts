import { childrenOf, isFunction, type Node } from '../syntax/nodes.ts';
import { nameOfCall, returnedBy } from './calls.ts';
import type { Names } from './names.ts';
import type { Value, Values } from './values.ts';

/** The parts of an expression that cannot change unless its value does. */
function tellingParts(node: Node, names: Names): Node[] {
  switch (node.type) {
    case 'TemplateLiteral':
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'SpreadElement':
      return childrenOf(node);
    case 'Property':
      return [node.value];
    case 'BinaryExpression':
      return node.operator === '+' ? childrenOf(node) : [];
    case 'LogicalExpression':
      return node.operator === '&&' ? [] : [node.left];
    case 'CallExpression': {
      const name = names.calledBy(node);
      if (name === 'useMemo') return returnedBy(node.arguments[0]);
      if (/^(?:String|Number|stringify)$/.test(name)) return node.arguments.slice(0, 1);
      return /^(?:join|toString)$/.test(name) && 'object' in node.callee
        ? [node.callee.object]
        : [];
    }
    default: {
      const call = names.parentOf(node);
      const isCallback = isFunction(node) && nameOfCall(call, names) === 'useCallback';
      return isCallback && call?.type === 'CallExpression' ? call.arguments.slice(1) : [];
    }
  }
}

/** The values whose change shows in one of these expressions, as that of `id` does in `{ id }`. */
export function revealedBy(expressions: readonly Node[], values: Values): Set<Value> {
  const revealed = new Set(expressions.map((node) => values.of(node)));
  for (const { node } of revealed) {
    for (const part of node ? tellingParts(node, values.variables.names) : [])
      revealed.add(values.of(part));
  }
  return revealed;
}
