import { fault, type ScopeError } from '../core/basics/scope-error.ts';
import { captive, cycle, missing, noScope } from '../core/errors.ts';
import { find, ownerOf } from '../core/lookup/listings.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { Listing } from '../core/types/model.ts';
import { noneAbove } from '../graph/from-parent.ts';
import type { Order } from './cycles.ts';
import { isTransient, type Edge, type Graph, type Node } from './graph.ts';
import type { Scopes } from './scopes.ts';

const isUnbound = (edge: Edge): boolean => !edge.listing && !edge.optional;
const isUnowned = (edge: Edge): boolean => !!edge.listing && !edge.to;
const keyOf = (node: Node): AnyKey => node.listing!.binding.key;

/** Names for a path. A decorator and what it wraps are one step. */
const namesOf = (keys: AnyKey[]): string[] =>
  keys.filter((key, i) => key !== keys[i - 1]).map((key) => key.name);

const isBrokenIn =
  ({ cycles }: Order) =>
  (edge: Edge): boolean =>
    isUnbound(edge) || isUnowned(edge) || cycles.has(edge);

/** The nodes whose wiring is wrong for their scope, or that depend on such a one. */
export const findFailing = (graph: Graph, order: Order): ReadonlyMap<Node, Edge> =>
  spread(graph, isBrokenIn(order), () => true);

/** The faults of everything that works in no scope, or not in a scope where it has to. */
export function findFaults(graph: Graph, scopes: Scopes, order: Order): ScopeError[] {
  const { cycles } = order;
  const isBroken = isBrokenIn(order);
  const failing = findFailing(graph, order);
  // The way from a transient to a service that its scope cannot own.
  const homeless = spread(
    graph,
    isUnowned,
    (edge) => isTransient(edge.to!) && edge.scope === edge.from.owner,
  );

  const faults: ScopeError[] = [];
  const [sayMissing, sayCycle, sayNoOwner] = [onceEach(faults), onceEach(faults), onceEach(faults)];

  const sayUnowned = (first: Edge): void => {
    const { from } = first;
    const trail = [first];
    while (!isUnowned(trail.at(-1)!)) trail.push(homeless.get(trail.at(-1)!.to!)!);
    const { listing, scope, key } = trail.at(-1)!;
    const held = listing!;
    const path = namesOf([
      ...(from.listing ? [keyOf(from)] : []),
      ...trail.map((edge) => edge.key),
    ]);
    const keeper = !isTransient(from) && from.owner === scope && from.listing?.binding;
    if (keeper && (scope.isContainer || scopes.within(scope).some((at) => ownerOf(held, at)))) {
      sayNoOwner(keyOf(from), key, () => captive(keeper, held.binding, path));
    } else if (graph.nodesOf(held).length) {
      sayNoOwner(from.listing ? keyOf(from) : from, key, () => noScope(held.binding, scope, path));
    } else {
      sayNoOwner(key, held.binding.in, () => undeclared(held, scopes));
    }
  };

  /** Reports what is wrong below `start`. A node's faults are reported once. */
  const seen = new Set<Node>();
  const explain = (start: Node): void => {
    const queue = [start];
    for (const node of queue) {
      if (seen.has(node) && node !== start) continue;
      seen.add(node);
      for (const edge of node.edges) {
        const { key, to, scope } = edge;
        if (isUnbound(edge)) {
          const path = node.listing ? [keyOf(node).name, key.name] : [key.name];
          const below = scopes.within(scope).find((at) => find(at, key));
          sayMissing(node.listing ? keyOf(node) : node, key, () =>
            edge.orphaned ? noneAbove(key, path) : missing(key, scope, path, below ?? scope),
          );
        } else if (cycles.has(edge)) {
          const path = (): string[] => [...namesOf(cycles.get(edge)!().map(keyOf)), key.name];
          sayCycle(keyOf(node), key, () => cycle(key, path()));
        }
        if (isUnowned(edge) || (to && isTransient(to) && homeless.has(to))) {
          // On the way through transients, the one who keeps them is named instead.
          if (node === start || !isTransient(node) || scope !== node.owner) sayUnowned(edge);
        }
        if (to && failing.has(to) && to !== start) queue.push(to);
      }
    }
  };

  const brokenEdges = (node: Node): number =>
    node.edges.filter((edge) => isBroken(edge) || failing.has(edge.to!)).length;
  for (const listing of graph.visible) {
    const nodes = graph.nodesOf(listing);
    const { key, eager, in: names } = listing.binding;
    if (!nodes.length) {
      sayNoOwner(key, names, () => undeclared(listing, scopes));
    } else if (eager && !listing.carried) {
      const started = nodes.filter((node) => scopes.starts(node.owner));
      for (const node of started) if (failing.has(node) && !seen.has(node)) explain(node);
    }
    if (nodes.length && nodes.every((node) => failing.has(node))) {
      // The scope it comes closest to working in is the one it was meant for; of equals, the last.
      const best = nodes.reduce((a, b) => (brokenEdges(a) < brokenEdges(b) ? a : b));
      if (!seen.has(best) || isTransient(best)) explain(best);
    }
  }
  for (const entry of graph.entries) explain(entry);
  return faults;
}

/** Adds one kind of fault, once for a pair of keys, in however many scopes it holds. */
function onceEach(faults: ScopeError[]) {
  const said = new Map<unknown, Set<unknown>>();
  return (about: unknown, target: unknown, make: () => ScopeError): void => {
    const targets = said.get(about) ?? new Set();
    if (!targets.has(target)) faults.push(make());
    said.set(about, targets.add(target));
  };
}

/** Each node with an edge that matches, or that reaches one; and the edge that leads there. */
function spread(
  graph: Graph,
  matches: (edge: Edge) => boolean,
  passes: (edge: Edge) => boolean,
): Map<Node, Edge> {
  const found = new Map<Node, Edge>();
  for (const node of graph.nodes) {
    const edge = node.edges.find(matches);
    if (edge) found.set(node, edge);
  }
  // A Map's iteration takes in what is added meanwhile.
  for (const node of found.keys()) {
    for (const edge of node.askers) {
      if (!found.has(edge.from) && passes(edge)) found.set(edge.from, edge);
    }
  }
  return found;
}

function undeclared({ binding }: Listing, scopes: Scopes): ScopeError {
  const quote = (name: string): string => `"${name}"`;
  const names = new Set(scopes.declared.flatMap((scope) => scope.name ?? []));
  return fault(
    'no-scope',
    `${binding.key.name} lives in a scope named ${binding.in!.map(quote).join(' or ')}, and none is declared where it is bound`,
    `Declared names: ${[...names].map(quote).join(', ') || 'none'}. Correct the name, or add the scope to \`scopes\`.`,
    [binding.key.name],
  );
}
