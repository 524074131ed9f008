// Follows a `provide` list through the code that builds it during a render.
import { append } from '../append.ts';
import { expand, isClass, isFunction, keyName, type Node, type NodeOf } from '../syntax/nodes.ts';
import {
  bindsService,
  bindsValue,
  HOOK,
  MAPPING,
  outcomesOf,
  returnedBy,
  VISITING,
} from './calls.ts';
import type { Variables } from './variables.ts';

/** What a list of bindings holds. */
export interface Contents {
  /** The functions and classes that the scope keeps from the render that made it. */
  readonly kept: Set<Node>;
  /** The keys and the values, which replace the scope when they change. */
  readonly compared: Node[];
}

/** What is done to a value on its way into the list: a member is read, or it is called. */
interface Access {
  readonly name: string;
  readonly next: Access | undefined;
}

const CALL = '()';

/** An expression whose value ends up in the list. */
interface Lead {
  readonly node: Node;
  readonly access?: Access | undefined;
  /** True in the arguments of an unknown function, where most calls have nothing to do with bindings. */
  readonly isGuess?: boolean | undefined;
}

/** Methods whose result holds what their object and their arguments hold. */
const PASSING = /^(?:concat|flat|slice|reverse|toReversed|bind)$/;

function followCall(
  call: NodeOf<'CallExpression'>,
  lead: Lead,
  { names }: Variables,
  { compared }: Contents,
): Lead[] {
  const { callee, arguments: given } = call;
  const name = names.calledBy(call);
  const called = (node: Node): Lead => ({
    ...lead,
    node,
    access: { name: CALL, next: lead.access },
  });
  const object = callee.type === 'MemberExpression' ? [callee.object] : [];
  if (bindsValue(call, names)) {
    compared.push(...given.slice(0, name === 'value' ? 2 : 1));
    return [];
  }
  if (bindsService(call, names)) {
    compared.push(...given.slice(0, 1));
    return given.map((node) => ({ node }));
  }
  if (HOOK.test(name)) return name === 'useMemo' ? given.slice(0, 1).map(called) : [];
  if (MAPPING.test(name)) return given.map(called);
  if (VISITING.test(name)) return object.map((node) => ({ ...lead, node }));
  if (PASSING.test(name)) return [...object, ...given].map((node) => ({ ...lead, node }));
  const guesses = lead.isGuess || lead.access ? [] : given;
  return [called(callee), ...guesses.map((node) => ({ node, isGuess: true }))];
}

function followFunction(
  { node, access, isGuess }: Lead,
  { names }: Variables,
  { kept }: Contents,
): Lead[] {
  const results = returnedBy(node);
  const isBinding = (part: Node): boolean => bindsValue(part, names) || bindsService(part, names);
  // A callback that gives bindings to a helper is called while the list is built.
  const givesBindings =
    isGuess && results.some((result) => expand(result, outcomesOf).some(isBinding));
  if (access?.name === CALL || givesBindings)
    return results.map((result) => ({ node: result, access: access?.next, isGuess }));
  if (!access) kept.add(node);
  return [];
}

type Literal = NodeOf<'ObjectExpression' | 'ArrayExpression'>;

const SPREAD = '...';
const indexes = new WeakMap<Literal, Map<string, Node[]>>();

/** The members of an object or an array by name, and under `SPREAD` what it spreads. */
function membersOf(literal: Literal): Map<string, Node[]> {
  if (indexes.has(literal)) return indexes.get(literal)!;
  const members = new Map<string, Node[]>();
  const parts = literal.type === 'ArrayExpression' ? literal.elements : literal.properties;
  for (const [at, part] of parts.entries()) {
    if (part?.type === 'SpreadElement') append(members, SPREAD, part.argument);
    else if (part?.type === 'Property') append(members, String(keyName(part)), part.value);
    else if (part) append(members, String(at), part);
  }
  indexes.set(literal, members);
  return members;
}

function followLiteral(literal: Literal, lead: Lead): Lead[] {
  const { access } = lead;
  const members = membersOf(literal);
  if (!access) return [...members.values()].flat().map((node) => ({ ...lead, node }));
  return [
    ...(members.get(SPREAD) ?? []).map((node) => ({ ...lead, node })),
    ...(members.get(access.name) ?? []).map((node) => ({ ...lead, node, access: access.next })),
  ];
}

function follow(lead: Lead, variables: Variables, contents: Contents): Lead[] {
  const { node, access } = lead;
  const { names, component } = variables;
  const to = (nodes: readonly (Node | null | undefined)[]): Lead[] =>
    nodes.flatMap((next) => (next ? [{ ...lead, node: next }] : []));
  const written = variables.has(node)
    ? to([...names.assignedTo(node), ...names.addedTo(node)])
    : [];
  const origin = variables.originOf(node);
  if (origin) {
    const { member: name } = origin;
    return [
      ...written,
      { ...lead, node: origin.node, access: name === undefined ? access : { name, next: access } },
    ];
  }
  if (node === component) {
    const field = names.memberOf(component, access?.name);
    return field ? [{ ...lead, node: field, access: access?.next }] : [];
  }
  if (isFunction(node) || isClass(node)) return followFunction(lead, variables, contents);
  if (node.type === 'CallExpression') return followCall(node, lead, variables, contents);
  if (node.type === 'ObjectExpression' || node.type === 'ArrayExpression')
    return followLiteral(node, lead);
  // With a computed name, any member may be the one that is read.
  if (node.type === 'MemberExpression') return [{ ...lead, node: node.object, access: undefined }];
  return [...written, ...to(outcomesOf(node))];
}

export function contentsOf(list: Node, variables: Variables): Contents {
  const contents: Contents = { kept: new Set(), compared: [] };
  const followed = new Map<Node, Set<string>>();
  expand<Lead>({ node: list }, (lead) => {
    const ways = followed.get(lead.node) ?? new Set();
    const way = `${!!lead.isGuess} ${lead.access?.name}`;
    if (ways.has(way)) return [];
    followed.set(lead.node, ways.add(way));
    return follow(lead, variables, contents);
  });
  return contents;
}
