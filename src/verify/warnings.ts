import type { WarningCode } from '../core/binding-types.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Recipe, Registration } from '../core/model.ts';
import { disposeMethodOf } from '../core/ownership.ts';
import { find, ownerOf, winnersIn } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { MAX_CHAIN } from '../core/trail.ts';
import { wrappedBy } from '../graph/layer.ts';
import type { Order } from './cycles.ts';
import { isTransient, type Edge, type Graph, type Node } from './graph.ts';
import type { Scopes } from './scopes.ts';
import type { VerifyOptions, VerifyWarning } from './types.ts';

const bindingOf = (node: Node): Recipe => node.registration!.binding;

/** A decorator's layer is silenced by the decorator or by the binding that it wraps. */
function silences(binding: Recipe, code: WarningCode): boolean {
  const inner = wrappedBy(binding)?.inner.binding;
  return !!binding.silence?.includes(code) || (!!inner && silences(inner, code));
}

const warning = (code: WarningCode, message: string, ...about: Recipe[]): VerifyWarning[] =>
  about.some((binding) => silences(binding, code))
    ? []
    : [{ code, message, path: about.map((binding) => binding.key.name) }];

export function findWarnings(
  graph: Graph,
  scopes: Scopes,
  order: Order,
  options: VerifyOptions,
): VerifyWarning[] {
  const bindings = [...new Set(graph.nodes.map(bindingOf))].filter((each) => !wrappedBy(each));
  const all = [
    ...duplicateClasses(bindings),
    ...bindings.flatMap(disposableTransient),
    ...unseenOverrides(graph, scopes),
    ...(options.captiveTransients ? graph.nodes.flatMap(captiveTransients) : []),
    ...longChain(order),
  ];
  return [...new Map(all.map((each) => [each.message, each])).values()];
}

function duplicateClasses(bindings: Recipe[]): VerifyWarning[] {
  const firstOf = new Map<unknown, Recipe>();
  return bindings.flatMap((binding) => {
    if (!binding.class || silences(binding, 'duplicate-class')) return [];
    const first = firstOf.get(binding.class) ?? binding;
    firstOf.set(binding.class, first);
    if (first.key === binding.key && first.lifetime === binding.lifetime) return [];
    const [a, b] = [first, binding].map(({ key, lifetime }) => `${key.name} (${lifetime})`);
    const fix = first.key === binding.key ? 'Give it one lifetime' : 'Use alias() to share one';
    const message = `${binding.class.name} is bound as ${a} and as ${b}, which are separate instances. ${fix}.`;
    return warning('duplicate-class', message, first, binding);
  });
}

function disposableTransient(binding: Recipe): VerifyWarning[] {
  const disposable = binding.dispose ?? disposeMethodOf(binding.class?.prototype);
  if (binding.lifetime !== 'transient' || !disposable) return [];
  const { name } = binding.key;
  const message = `${name} is a disposable transient, so each instance is kept until its scope ends. Make it scoped, or inject owned(${name}).`;
  return warning('disposable-transient', message, binding);
}

function unseenOverrides(graph: Graph, scopes: Scopes): VerifyWarning[] {
  const edgesTo = new Map<AnyKey, Edge[]>();
  for (const edge of graph.nodes.flatMap((node) => node.edges)) {
    // A layer's edge to what it wraps does not go by the key.
    if (edge.key === bindingOf(edge.from).key) continue;
    if (!edgesTo.has(edge.key)) edgesTo.set(edge.key, []);
    edgesTo.get(edge.key)!.push(edge);
  }
  return scopes.declared.slice(1).flatMap((scope) =>
    [...winnersIn(scope).values()].flatMap(({ binding }) => {
      // A parameter of `owned` is bound nearer still.
      const edges = edgesTo
        .get(binding.key)
        ?.filter((edge) => edge.registration?.home.depth !== edge.from.owner.depth + 1);
      const blind = findBlind(edges ?? [], scope);
      if (!blind) return [];
      const [name, other] = [binding.key.name, blind.key.name];
      const where = scope.name === undefined ? 'a scope' : `scope "${scope.name}"`;
      const message = `${other} (${blind.lifetime}) will never see the ${name} that ${where} binds, because a scope above that one owns it. List ${other} there too, or make it scoped.`;
      return warning('unseen-override', message, blind, binding);
    }),
  );
}

/** A service that `scope` would be given, but that took one of these edges further up. */
function findBlind(edges: Edge[], scope: ScopeNode): Recipe | undefined {
  const askers = new Set(edges.map((edge) => edge.from));
  for (const node of askers) {
    if (node.owner.depth >= scope.depth) continue;
    const registration = node.registration!;
    if (isTransient(node)) {
      for (const { from } of node.askers) if (from.registration) askers.add(from);
    } else if (
      ownerOf(registration, scope) === node.owner &&
      isGiven(registration, scope) &&
      !silences(registration.binding, 'unseen-override')
    ) {
      return registration.binding;
    }
  }
  return undefined;
}

function isGiven(registration: Registration, scope: ScopeNode): boolean {
  let given = find(scope, registration.binding.key);
  while (given && given !== registration) given = wrappedBy(given.binding)?.inner;
  return !!given;
}

function captiveTransients(node: Node): VerifyWarning[] {
  if (isTransient(node)) return [];
  const holder = bindingOf(node);
  return node.edges.flatMap(({ immediate, to }) => {
    while (to && bindingOf(to).forward) to = to.edges[0]!.to;
    if (!immediate || !to || !isTransient(to)) return [];
    const { name } = bindingOf(to).key;
    const message = `${holder.key.name} (${holder.lifetime}) keeps one ${name} (transient) for its whole life. Inject lazy(${name}) or owned(${name}) for fresh ones.`;
    return warning('captive-transient', message, holder, bindingOf(to));
  });
}

/** No error, as a chain resolves at any length once its lower part has been built. */
function longChain({ heights }: Order): VerifyWarning[] {
  const [top, height] = [...heights].reduce<[Node?, number?]>(
    (a, b) => (b[1] > (a[1] ?? MAX_CHAIN) ? b : a),
    [],
  );
  if (!top) return [];
  const message = `${bindingOf(top).key.name} starts a chain of ${height} dependencies, and one resolve builds at most ${MAX_CHAIN} deep. Shorten it.`;
  return warning('long-chain', message, bindingOf(top));
}
