// Decides which values may differ from one render to the next while a scope stays.
import { append } from '../append.ts';
import { isFunction, ownNodes, type Node, type NodeOf } from '../syntax/nodes.ts';
import { HOOK, MAPPING, nameOfCall, VISITING } from './calls.ts';
import type { Value, Values } from './values.ts';

/** The values that a value is worked out from, or that it may change by itself. */
type Inputs = readonly Value[] | 'changes';

/** Hooks whose result stays the same, or calls the function of the last commit. */
const CONSTANT_HOOK = /^use(?:Ref|Id|EffectEvent|Action|Handler)$/;

/** Hooks whose result changes only with their arguments, or when the scopes below are replaced. */
const SCOPE_HOOK = /^use(?:Scope|Service|Owned)$/;

/** Hooks that return a function that stays the same, as their second element. */
const SETTER_HOOK = /^use(?:State|Reducer|Transition|ActionState|Optimistic)$/;

const usedIn = (nodes: readonly Node[], values: Values): Value[] =>
  nodes.flatMap((node) => values.variables.usedIn(node).map((use) => values.ofUse(use)));

function inputsOfMember(owner: Value, name: string, { variables }: Values): Inputs {
  const { names, component } = variables;
  if (owner.node === component) return /^(?:props|state|context)$/.test(name) ? 'changes' : [];
  const hook = nameOfCall(owner.node, names);
  if (name === '1' && SETTER_HOOK.test(hook)) return [];
  if (hook === 'useRef') return 'changes';
  // State never changes if the component does not take its setter.
  const holder = hook === 'useState' ? names.parentOf(owner.node!) : undefined;
  const pattern = holder?.type === 'VariableDeclarator' ? holder.id : undefined;
  return pattern?.type === 'ArrayPattern' && pattern.elements.length === 1 ? [] : [owner];
}

/** For a variable or a pattern that is not just another name for something. */
function inputsOfDeclared(node: Node, values: Values): Inputs {
  const { names } = values.variables;
  if (values.isWritten(node)) return 'changes';
  const parent = names.parentOf(node)!;
  const around = names.parentOf(parent)!;
  if (parent.type === 'RestElement' && !isFunction(around)) return [values.of(around)];
  const loop = parent.type === 'VariableDeclarator' ? names.parentOf(around) : undefined;
  if (loop && 'right' in loop) return usedIn([loop.right], values);
  // The parameters of a callback such as that of `map` come from the array.
  const called = nameOfCall(around, names);
  if (around.type === 'CallExpression' && (MAPPING.test(called) || VISITING.test(called))) {
    return usedIn([around.callee, ...around.arguments.filter((each) => each !== parent)], values);
  }
  return 'changes';
}

function inputsOfHook(call: NodeOf<'CallExpression'>, name: string, values: Values): Inputs {
  if (CONSTANT_HOOK.test(name)) return [];
  if (SCOPE_HOOK.test(name)) return usedIn(call.arguments, values);
  const deps = call.arguments[1];
  return name === 'useMemo' && deps ? usedIn([deps], values) : 'changes';
}

function inputsOfExpression(node: Node, values: Values): Inputs {
  const { names } = values.variables;
  const parts = ownNodes(node);
  if (parts.some((part) => HOOK.test(nameOfCall(part, names)))) return 'changes';
  const inputs = usedIn([node], values);
  // A call such as `Date.now()` or `new Map()` has its result from somewhere else.
  const hasCall = parts.some(({ type }) => type === 'CallExpression' || type === 'NewExpression');
  return hasCall && !inputs.length ? 'changes' : inputs;
}

function inputsOf(value: Value, values: Values): Inputs {
  if (value.owner) return inputsOfMember(value.owner, value.name, values);
  const { node } = value;
  const { variables } = values;
  if (node === variables.component) return [];
  if (node.type === 'Identifier' && !variables.has(node)) return [];
  if (node.type === 'Identifier' || node.type.endsWith('Pattern'))
    return inputsOfDeclared(node, values);
  const called = nameOfCall(node, variables.names);
  return node.type === 'CallExpression' && HOOK.test(called)
    ? inputsOfHook(node, called, values)
    : inputsOfExpression(node, values);
}

/** Which of these values may change although none of those that replace the scope does. */
export function changingAmong(
  wanted: readonly Value[],
  replacesScope: (value: Value) => boolean,
  values: Values,
): Set<Value> {
  const changing = new Set<Value>();
  // Iterating a map or a set also visits what is added meanwhile.
  const dependents = new Map<Value, Value[]>(wanted.map((value) => [value, []]));
  for (const value of dependents.keys()) {
    if (replacesScope(value)) continue;
    const inputs = inputsOf(value, values);
    if (inputs === 'changes') changing.add(value);
    else for (const input of inputs) append(dependents, input, value);
  }
  for (const value of changing) {
    for (const dependent of dependents.get(value)!) changing.add(dependent);
  }
  return changing;
}
