// The dependency graph, with one node for each binding in each scope that could own it.
import { isRelationship } from '../core/basics/kinds.ts';
import { listingsOf, winnersIn } from '../core/lookup/all-listings.ts';
import { behindAliases, find, lacksNamedScope, ownerOf } from '../core/lookup/listings.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type {
  BindingRecord,
  KeyOrRelationship,
  Listing,
  ScopeRecord,
} from '../core/types/model.ts';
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
  /** Whether `fromParent` asks for it where no scope above can own it. */
  readonly orphaned?: true;
  /** Whether it leads through `promised`, so that the service does not wait for it. */
  promised?: true;
  /** Whether its key is the very one that `owned` is to build. */
  isOwned?: true;
  readonly listing: Listing | undefined;
  /** Absent when there is no binding, or no scope that could own it. */
  readonly to: Node | undefined;
}

/** These give the instance of their one target, if there is one. */
const PASS_ON = ['promised', 'optional'];

/** Whether a trial has built a node's service. */
export type WasBuilt = (node: Node) => boolean;

export const bindingOf = (node: Node): BindingRecord => node.listing!.binding;

/** Whether the service cannot be constructed before what the edge leads to has loaded. */
export const isNeeded = (edge: Edge): boolean => edge.immediate && !edge.promised;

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

  /** Each `optional` that finds no scope of the name that this listing is bound `in`. */
  readonly absent: { edge: Edge; listing: Listing }[] = [];

  readonly #carried = new Set<Listing>();

  /** With `wasBuilt`, the graph also has the edges that `inject` has made. */
  constructor(scopes: Scopes, wasBuilt?: WasBuilt) {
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
      if (wasBuilt) this.#connectInjected(node, wasBuilt);
    }
  }

  /** The nodes of a listing and of those that stand in for it. */
  nodesOf(listing: Listing): Node[] {
    return this.#byOriginal.get(originalOf(listing)) ?? [];
  }

  #connectInjected(node: Node, wasBuilt: WasBuilt): void {
    for (const dep of node.listing!.binding.injected ?? []) {
      const first = node.edges.length;
      const absentBefore = this.absent.length;
      this.#connect(node, dep, node.owner, true);
      // A service that was built may have injected it elsewhere only, or may catch the error.
      if (wasBuilt(node)) this.absent.length = absentBefore;
      for (const edge of node.edges.splice(first)) {
        // The list is the binding's, from every scope. A service that was built here without what
        // the edge leads to has injected that elsewhere only, or has caught the error.
        const isMet = edge.to ? wasBuilt(edge.to) : edge.optional && !edge.listing;
        if (isNeeded(edge) && wasBuilt(node) && !isMet) {
          edge.to?.askers.splice(edge.to.askers.lastIndexOf(edge), 1);
        } else {
          node.edges.push(edge);
        }
      }
    }
  }

  /** A carried binding joins the graph once something needs it, in every scope that would get it. */
  #reach(listing: Listing): void {
    if (!listing.carried || this.#carried.has(listing)) return;
    this.#carried.add(listing);
    for (const scope of this.#scopes.declared) {
      if (find(scope, listing.binding.key) === listing) this.#nodeFor(listing, scope);
    }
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
      if (listing) this.#reach(listing);
      const to = listing && this.#nodeFor(listing, scope);
      const edge = { from, key, scope, immediate, optional, listing, to };
      from.edges.push(edge);
      to?.askers.push(edge);
    };
    if (!isRelationship(dep)) return add(dep, find(scope, dep));
    const key = dep.key!;
    switch (dep.kind) {
      case 'optional': {
        const asked = find(scope, key);
        const listing = behindAliases(scope, asked);
        if (!listing || !lacksNamedScope(listing, scope)) return add(key, asked, true);
        add(key, undefined, true);
        return void this.absent.push({ edge: from.edges.at(-1)!, listing });
      }
      case 'all': {
        const listings = listingsOf(scope, key);
        for (const listing of listings) add(key, listing);
        return listings.length ? undefined : add(key, undefined, true);
      }
      case 'wrapped':
        return add(key, (dep as Wrapped).inner);
      case 'owned': {
        const first = from.edges.length;
        this.#connect(from, dep.targets[0]!, this.#scopes.privateScope(scope, dep.params!), false);
        let [target] = dep.targets;
        while (isRelationship(target) && PASS_ON.includes(target.kind)) [target] = target.targets;
        if (!isRelationship(target)) from.edges[first]!.isOwned = true;
        return;
      }
      case 'current': {
        // Any scope may be the ambient one, so the key is missing only if none of them binds it.
        const listings = this.#scopes.declared.flatMap((each) => find(each, key) ?? []);
        if (!listings.length) return this.#connect(from, dep.targets[0]!, scope, false);
        for (const listing of listings.filter(({ carried }) => carried)) {
          this.#reach(listing);
          this.visible.add(listing);
        }
        return;
      }
      case 'fromParent': {
        const { parent } = scope;
        const target = dep.targets[0]!;
        const listing = parent && find(parent, key);
        if (parent && (!listing || ownerOf(listing, parent))) {
          return this.#connect(from, target, parent, immediate);
        }
        const optional = isRelationship(target) && target.kind === 'optional';
        const nowhere = { listing: undefined, to: undefined, orphaned: true } as const;
        return void from.edges.push({ from, key, scope, immediate, optional, ...nowhere });
      }
      case 'promised': {
        const first = from.edges.length;
        this.#connect(from, dep.targets[0]!, scope, immediate);
        for (const edge of from.edges.slice(first)) edge.promised = true;
        return;
      }
      default:
        for (const target of dep.targets) this.#connect(from, target, scope, false);
    }
  }
}

/** The root lists a carried binding once anything looks it up, so that says nothing of its use. */
function visibleFrom(scope: ScopeRecord): Listing[] {
  const nearest = new Map<unknown, Listing>();
  for (let at: ScopeRecord | undefined = scope; at; at = at.parent) {
    for (const [key, listing] of winnersIn(at)) {
      if (!nearest.has(key)) nearest.set(key, listing);
    }
  }
  return [...nearest.values()].filter((listing) => !listing.carried);
}
