// Finds the code that React runs again on each render. The variables around it, such as those of a
// test or of a function that makes a component, stay the same for as long as the component does.
import {
  expand,
  isClass,
  isFunction,
  keyName,
  ownNodes,
  type FunctionNode,
  type Node,
} from '../syntax/nodes.ts';
import { HOOK, MAPPING, nameOfCall, outcomesOf, returnedBy } from './calls.ts';
import type { Names } from './names.ts';

/** The name of a function, or of the variable that gets it, also through `memo()` or the like. */
function nameOf(node: FunctionNode, names: Names): string {
  if (node.id) return node.id.name;
  const holder = names.parentOf(node);
  if (/^(?:memo|forwardRef|observer)$/.test(nameOfCall(holder, names))) return 'Wrapped';
  return holder?.type === 'VariableDeclarator' && holder.id.type === 'Identifier'
    ? holder.id.name
    : '';
}

/** A method such as `vi.useFakeTimers()` is named like a hook, so it does not count here. */
const callsHook = (node: Node, names: Names): boolean =>
  node.type === 'CallExpression' &&
  HOOK.test(names.calledBy(node)) &&
  (node.callee.type === 'Identifier' || !!names.importOf(node.callee));

function isComponentOrHook(node: Node, names: Names): boolean {
  if (isClass(node))
    return !!node.superClass && node.body.body.some((member) => keyName(member) === 'render');
  if (!isFunction(node) || !node.body) return false;
  const name = nameOf(node, names);
  return (
    /^[A-Z]/.test(name) ||
    HOOK.test(name) ||
    ownNodes(node.body).some((part) => callsHook(part, names))
  );
}

function isElement(node: Node, names: Names): boolean {
  const called = nameOfCall(node, names);
  return node.type.startsWith('JSX') || called === 'createElement' || MAPPING.test(called);
}

const returnsElement = (node: Node, names: Names): boolean =>
  returnedBy(node).some((result) =>
    expand(result, outcomesOf).some((part) => isElement(part, names)),
  );

/**
 * The component or hook that the code inside a node belongs to, given that of the code around it.
 * A function that returns elements counts as one, unless it is a callback within another.
 */
export function componentWithin(
  node: Node,
  outer: Node | undefined,
  names: Names,
): Node | undefined {
  if (isComponentOrHook(node, names)) return node;
  return outer ?? (returnsElement(node, names) ? node : undefined);
}
