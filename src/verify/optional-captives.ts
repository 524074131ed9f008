// `optional` gives `undefined` for a service whose named scope is not there. But it is a `captive`
// error if whoever asked first has such a scope, and the service that would keep the answer has not.
import { find, ownerOf } from '../core/lookup/listings.ts';
import type { Listing, ScopeRecord } from '../core/types/model.ts';
import { isTransient, type Graph, type Node } from './graph.ts';
import type { Scopes } from './scopes.ts';

/** Gives each service that can meet this error an edge to what it would keep captive. */
export function withOptionalCaptives(graph: Graph, scopes: Scopes): Graph {
  for (const { edge, listing } of graph.absent) {
    const { from, scope } = edge;
    if (from.owner !== scope) continue;
    const canOwn = (at: ScopeRecord): boolean => !!ownerOf(listing, at);
    const below = scopes.within(scope).filter(canOwn);
    for (const captor of captorsOf(from)) {
      if (!scope.isContainer && !isAskedFrom(captor, below, canOwn)) continue;
      captor.edges.push({ ...edge, from: captor, key: listing.key, listing });
    }
  }
  return graph;
}

/** The node itself or, for a transient, the services of its scope that keep it. */
function captorsOf(start: Node): Node[] {
  const found = new Set([start]);
  for (const node of found) {
    if (!isTransient(node)) continue;
    for (const { from } of node.askers) if (from.owner === start.owner) found.add(from);
  }
  return [...found].filter((node) => node.listing && !isTransient(node));
}

/** Whether a request in a scope that `canOwn` can lead to a node's build. `below` has the declared ones. */
function isAskedFrom(
  start: Node,
  below: ScopeRecord[],
  canOwn: (scope: ScopeRecord) => boolean,
): boolean {
  const found = new Set([start]);
  for (const { listing, owner, askers } of found) {
    if (listing && below.some((at) => gives(at, listing, owner))) return true;
    for (const edge of askers) {
      if (canOwn(edge.scope)) return true;
      if (edge.immediate) found.add(edge.from);
    }
  }
  return false;
}

const gives = (scope: ScopeRecord, listing: Listing, owner: ScopeRecord): boolean =>
  find(scope, listing.key) === listing && ownerOf(listing, scope) === owner;
