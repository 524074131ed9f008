// The dependency graph, with one node for each binding in each scope that could own it.
import { listingsOf, winnersIn } from '../core/all-listings.ts';
import type { AnyKey } from '../core/keys.ts';
import { isRelationship } from '../core/kinds.ts';
import { find, ownerOf } from '../core/listings.ts';
import type { KeyOrRelationship, Listing, ScopeRecord } from '../core/model.ts';
import { originalOf } from '../graph/apply-decorators.ts';
import type { Wrapped } from '../graph/layer.ts';
import type { Scopes } from './scopes.ts';

/** A binding in one scope, or without a listing, the scope itself asking for something. */
export interface Node {
  readonly listing?: Listing;
  readonly owner: ScopeRecord;
  readonly edges: Edge[];
  /** The edges that lead here. */
  readonly askers: Edge[];
}

export interface Edge {
  readonly from: Node;
  readonly key: AnyKey;
  /** Where the key is resolved: the owner, or a private scope below it. */
  readonly scope: ScopeRecord;
  /** Whether it is resolved during the build. Only such edges can form a cycle. */
  readonly immediate: boolean;
  /** Whether the key may be without a binding. */
  readonly optional: boolean;
  readonly listing: Listing | undefined;
  /** Absent when there is no binding, or no scope that could own it. */
  readonly to: Node | undefined;
}

export const isTransient = (node: Node): boolean => node.listing?.binding.lifetime === 'transient';

export class Graph {
  readonly nodes: Node[] = [];
  readonly #byListing = new Map<Listing, Map<ScopeRecord, Node>>();
  readonly #byOriginal = new Map<Listing, Node[]>();
  readonly #scopes: Scopes;
  /** The nodes that stand for a declaration's `uses`. */
  readonly entries: Node[] = [];
  /** Each binding that some declared scope would be given. */
  readonly visible = new Set<Listing>();

  constructor(scopes: Scopes) {
    this.#scopes = scopes;
    for (const scope of scopes.declared) {
      for (const listing of visibleFrom(scope)) {
        this.visible.add(originalOf(listing));
        this.#nodeFor(listing, scope);
      }
      const entry: Node = { owner: scope, edges: [], askers: [] };
      for (const dep of scopes.uses.get(scope) ?? []) this.#connect(entry, dep, scope, true);
      this.entries.push(entry);
    }
    // The list grows while it is walked, so a long chain needs no recursion.
    for (const node of this.nodes) {
      for (const dep of node.listing!.binding.deps) {
        this.#connect(node, dep, node.owner, true);
      }
    }
  }

  /** The nodes of a listing and of those that stand in for it. */
  nodesOf(listing: Listing): Node[] {
    return this.#byOriginal.get(originalOf(listing)) ?? [];
  }

  #nodeFor(listing: Listing, scope: ScopeRecord): Node | undefined {
    const owner = ownerOf(listing, scope);
    if (!owner) return undefined;
    const byOwner = this.#byListing.get(listing) ?? new Map<ScopeRecord, Node>();
    this.#byListing.set(listing, byOwner);
    let node = byOwner.get(owner);
    if (!node) {
      byOwner.set(owner, (node = { listing, owner, edges: [], askers: [] }));
      this.nodes.push(node);
      const peers = this.nodesOf(listing);
      peers.push(node);
      this.#byOriginal.set(originalOf(listing), peers);
    }
    return node;
  }

  #connect(from: Node, dep: KeyOrRelationship, scope: ScopeRecord, immediate: boolean): void {
    const add = (key: AnyKey, listing: Listing | undefined, optional = false): void => {
      const to = listing && this.#nodeFor(listing, scope);
      const edge = { from, key, scope, immediate, optional, listing, to };
      from.edges.push(edge);
      to?.askers.push(edge);
    };
    if (!isRelationship(dep)) return add(dep, find(scope, dep));
    const key = dep.key!;
    switch (dep.kind) {
      case 'optional':
        return add(key, find(scope, key), true);
      case 'all': {
        const listings = listingsOf(scope, key);
        for (const listing of listings) add(key, listing);
        return listings.length ? undefined : add(key, undefined, true);
      }
      case 'wrapped':
        return add(key, (dep as Wrapped).inner);
      case 'owned':
        return this.#connect(
          from,
          dep.targets[0]!,
          this.#scopes.privateScope(scope, dep.params!),
          false,
        );
      case 'current':
        // Any scope may be the ambient one, so the key is missing only if none of them binds it.
        if (this.#scopes.declared.some((each) => find(each, key))) return;
        return this.#connect(from, dep.targets[0]!, scope, false);
      default:
        for (const target of dep.targets) {
          this.#connect(from, target, scope, immediate && dep.kind === 'promised');
        }
    }
  }
}

function visibleFrom(scope: ScopeRecord): Iterable<Listing> {
  const nearest = new Map<unknown, Listing>();
  for (let at: ScopeRecord | undefined = scope; at; at = at.parent) {
    for (const [key, listing] of winnersIn(at)) {
      if (!nearest.has(key)) nearest.set(key, listing);
    }
  }
  return nearest.values();
}
