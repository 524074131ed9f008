// Follows dependencies as resolving would, and builds nothing.
import { chainOf } from '../../core/basics/ancestry.ts';
import { isRelationship } from '../../core/basics/kinds.ts';
import { listingsOf, winnersIn } from '../../core/lookup/all-listings.ts';
import { find, ownerOf } from '../../core/lookup/listings.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type {
  BindingRecord,
  KeyOrRelationship,
  Listing,
  ScopeRecord,
} from '../../core/types/model.ts';
import { Dialog } from '../../dialogs/dialog-key.ts';
import { wrappedBy } from '../../graph/layer.ts';
import { keyName, labelOf, lifetimeOf } from '../labels.ts';
import type { GraphNode } from '../model.ts';

type Naming = (scope: ScopeRecord) => string | undefined;

/** Where dependencies are looked up. */
interface Place {
  readonly scope: ScopeRecord;
  /** Set when the true owner is another scope, which does not exist yet or is not known. */
  readonly elsewhere?: boolean;
  /** Set below a `current`, which resolves from whichever scope is ambient when it is called. */
  readonly ambient?: boolean;
  /** The keys that the caller of an `owned` supplies. */
  readonly params: readonly AnyKey[];
}

export interface Visit extends Place {
  readonly binding: BindingRecord;
}

function visitOf(listing: Listing, from: Place): Visit {
  const { binding } = listing;
  const owner = ownerOf(listing, from.scope);
  if (!owner) return { ...from, binding, elsewhere: true };
  const fixed = binding.lifetime === 'singleton' || (binding.in && !from.ambient);
  return fixed ? { binding, scope: owner, params: [] } : { ...from, binding };
}

/** Every binding that a scope sees. */
export function wholeGraph(scope: ScopeRecord): GraphNode[] {
  const chain = chainOf(scope).reverse();
  const keys = new Set(chain.flatMap((at) => [...winnersIn(at).keys()]));
  const starts = [...keys]
    .map((key) => visitOf(find(scope, key)!, { scope, params: [] }))
    .filter(({ binding }) => binding.key !== Dialog);
  return explore(starts, () => undefined);
}

/** The graph that the visits reach. A binding is one node for each scope that would own it. */
export function explore(starts: readonly Visit[], nameOf: Naming): GraphNode[] {
  const nodes: GraphNode[] = [];
  const known = new Map<BindingRecord | AnyKey, Map<unknown, GraphNode>>();
  const queue: [Visit, GraphNode][] = [];

  function intern(
    subject: BindingRecord | AnyKey,
    variant: unknown,
    make: () => GraphNode,
  ): GraphNode {
    const variants = known.get(subject) ?? new Map<unknown, GraphNode>();
    known.set(subject, variants);
    if (!variants.has(variant)) {
      nodes.push(make());
      variants.set(variant, nodes.at(-1)!);
    }
    return variants.get(variant)!;
  }

  const leaf = (key: AnyKey, detail: string): GraphNode =>
    intern(key, detail, () => ({ name: keyName(key), detail, owner: undefined, edges: [] }));

  const visit = (next: Visit): GraphNode =>
    intern(next.binding, next.scope, () => {
      const { binding, scope, elsewhere } = next;
      const owner = elsewhere || binding.forward ? undefined : nameOf(scope);
      const node = { name: labelOf(binding), detail: lifetimeOf(binding), owner, edges: [] };
      queue.push([next, node]);
      return node;
    });

  function follow(
    node: GraphNode,
    dep: KeyOrRelationship,
    from: Place,
    kinds: readonly string[],
  ): void {
    const link = (to: GraphNode): number => node.edges.push({ to, via: kinds.join(' ') });
    if (isRelationship(dep) && dep.kind === 'fromParent' && !from.elsewhere) {
      const { parent } = from.scope;
      const listing = parent && find(parent, dep.key);
      if (parent && (!listing || ownerOf(listing, parent))) {
        follow(node, dep.targets[0]!, { scope: parent, params: [] }, [...kinds, dep.kind]);
      } else {
        node.edges.push({ to: leaf(dep.key!, 'none above'), via: [...kinds, dep.kind].join(' ') });
      }
    } else if (isRelationship(dep)) {
      const ambient = from.ambient || dep.kind === 'current';
      const elsewhere = from.elsewhere || ambient || dep.kind === 'owned';
      const inner = {
        ...from,
        ambient,
        elsewhere,
        params: [...from.params, ...(dep.params ?? [])],
      };
      for (const target of dep.targets) follow(node, target, inner, [...kinds, dep.kind]);
    } else if (from.params.includes(dep)) {
      link(leaf(dep, 'argument'));
    } else {
      const bound = listingsOf(from.scope, dep);
      if (!bound.length)
        link(leaf(dep, from.ambient ? 'from the ambient scope' : 'not bound here'));
      const used = kinds.at(-1) === 'all' ? bound : bound.slice(-1);
      for (const listing of used) link(visit(visitOf(listing, from)));
    }
  }

  for (const start of starts) visit(start);
  for (const [from, node] of queue) {
    const inner = wrappedBy(from.binding)?.inner;
    if (inner) node.edges.push({ to: visit(visitOf(inner, from)), via: 'decorated' });
    const { deps, injected = [] } = from.binding;
    // An async service is listed in `deps` so that it is awaited, and may be injected as well.
    for (const dep of [...deps, ...injected.filter((each) => !deps.includes(each))]) {
      try {
        follow(node, dep, from, []);
      } catch (error) {
        // The getter of a `lazy`, and the binding that a key carries, are the app's code.
        const to = { name: String(error), detail: 'cannot be read', owner: undefined, edges: [] };
        node.edges.push({ to, via: '' });
        nodes.push(to);
      }
    }
  }
  return nodes;
}
