import { disposeMethodName } from '../core/basics/methods.ts';
import { droppedOptions, sharedOwned, unlistedEager } from '../core/dev/idle-options.ts';
import { MAX_CHAIN } from '../core/instances/builds.ts';
import { winnersIn } from '../core/lookup/all-listings.ts';
import { find, ownerOf } from '../core/lookup/listings.ts';
import type { WarningCode } from '../core/types/binding-types.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { BindingRecord, Listing, ScopeRecord } from '../core/types/model.ts';
import { wrappedBy } from '../graph/layer.ts';
import type { Order } from './cycles.ts';
import { bindingOf, isTransient, type Edge, type Graph, type Node } from './graph.ts';
import type { Scopes } from './scopes.ts';
import type { VerifyOptions, VerifyWarning } from './types.ts';

/** A decorator's layer is silenced by the decorator or by the binding that it wraps. */
function silences(binding: BindingRecord, code: WarningCode): boolean {
  const inner = wrappedBy(binding)?.inner.binding;
  return !!binding.silence?.includes(code) || (!!inner && silences(inner, code));
}

/** One warning, or none if a binding that it is about silences it. */
export const warning = (
  code: WarningCode,
  message: string,
  ...about: BindingRecord[]
): VerifyWarning[] =>
  about.some((binding) => silences(binding, code))
    ? []
    : [{ code, message, path: about.map((binding) => binding.key.name) }];

export function findWarnings(
  graph: Graph,
  scopes: Scopes,
  order: Order,
  options: VerifyOptions,
  aboutInject: VerifyWarning[],
): VerifyWarning[] {
  const bindings = [...new Set(graph.nodes.map(bindingOf))].filter((each) => !wrappedBy(each));
  const all = [
    ...duplicateClasses(bindings),
    ...bindings.flatMap(disposableTransient),
    ...unseenOverrides(graph, scopes),
    ...(options.captiveTransients ? graph.nodes.flatMap(captiveTransients) : []),
    ...longChain(order),
    ...idleOptions(graph),
    ...aboutInject,
  ];
  return [...new Map(all.map((each) => [each.message, each])).values()];
}

function idleOptions({ nodes }: Graph): VerifyWarning[] {
  const doubts = nodes.flatMap(({ listing, edges }) => [
    droppedOptions(listing!.binding),
    unlistedEager(listing!),
    ...edges.map(({ isOwned, scope, key }) => isOwned && sharedOwned(scope, key)),
  ]);
  return doubts.flatMap((doubt) =>
    doubt ? warning(doubt.code, doubt.message, doubt.binding) : [],
  );
}

function duplicateClasses(bindings: BindingRecord[]): VerifyWarning[] {
  const firstOf = new Map<unknown, BindingRecord>();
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

function disposableTransient(binding: BindingRecord): VerifyWarning[] {
  const disposable = binding.dispose ?? disposeMethodName(binding.class?.prototype);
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
    // `fromParent` looks past the scopes below on purpose.
    if (edge.orphaned || edge.scope.depth < edge.from.owner.depth) continue;
    if (!edgesTo.has(edge.key)) edgesTo.set(edge.key, []);
    edgesTo.get(edge.key)!.push(edge);
  }
  return scopes.declared.slice(1).flatMap((scope) =>
    [...winnersIn(scope).values()].flatMap(({ binding }) => {
      // A parameter of `owned` is bound nearer still.
      const edges = edgesTo
        .get(binding.key)
        ?.filter((edge) => edge.listing?.home.depth !== edge.from.owner.depth + 1);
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
function findBlind(edges: Edge[], scope: ScopeRecord): BindingRecord | undefined {
  const askers = new Set(edges.map((edge) => edge.from));
  for (const node of askers) {
    if (node.owner.depth >= scope.depth) continue;
    const listing = node.listing!;
    if (isTransient(node)) {
      for (const { from } of node.askers) if (from.listing) askers.add(from);
    } else if (
      ownerOf(listing, scope) === node.owner &&
      isGiven(listing, scope) &&
      !silences(listing.binding, 'unseen-override')
    ) {
      return listing.binding;
    }
  }
  return undefined;
}

function isGiven(listing: Listing, scope: ScopeRecord): boolean {
  let given = find(scope, listing.binding.key);
  while (given && given !== listing) given = wrappedBy(given.binding)?.inner;
  return !!given;
}

function captiveTransients(node: Node): VerifyWarning[] {
  if (isTransient(node)) return [];
  const captor = bindingOf(node);
  return node.edges.flatMap(({ immediate, to }) => {
    while (to && bindingOf(to).forward) to = to.edges[0]!.to;
    if (!immediate || !to || !isTransient(to)) return [];
    const { name } = bindingOf(to).key;
    const message = `${captor.key.name} (${captor.lifetime}) keeps one ${name} (transient) for its whole life. Inject lazy(${name}) or owned(${name}) for fresh ones.`;
    return warning('captive-transient', message, captor, bindingOf(to));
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
