// Follows dependencies as resolving would, and builds nothing.
import { isRelation } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Need, Recipe, Registration } from '../core/model.ts';
import { ownerOf } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { registrationsOf } from '../graph/all.ts';
import { wrappedBy } from '../graph/layer.ts';
import { keyName, labelOf, lifetimeOf } from './labels.ts';
import type { GraphNode } from './model.ts';

export type Naming = (scope: ScopeNode) => string;

/** Where dependencies are looked up. */
export interface Place {
  readonly scope: ScopeNode;
  /** Set when the true owner is another scope, which does not exist yet or is not known. */
  readonly elsewhere?: boolean;
  /** The keys that the caller of an `owned` supplies. */
  readonly params: readonly AnyKey[];
}

export interface Visit extends Place {
  readonly binding: Recipe;
}

export function visitOf(registration: Registration, from: Place): Visit {
  const { binding } = registration;
  const owner = ownerOf(registration, from.scope);
  if (!owner) return { ...from, binding, elsewhere: true };
  const fixed = binding.lifetime === 'singleton' || binding.in;
  return fixed ? { binding, scope: owner, params: [] } : { ...from, binding };
}

/** The graph that the visits reach. A binding is one node for each scope that would own it. */
export function explore(starts: readonly Visit[], nameOf: Naming): GraphNode[] {
  const nodes: GraphNode[] = [];
  const known = new Map<Recipe | AnyKey, Map<unknown, GraphNode>>();
  const queue: [Visit, GraphNode][] = [];

  function intern(subject: Recipe | AnyKey, variant: unknown, make: () => GraphNode): GraphNode {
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

  function follow(node: GraphNode, need: Need, from: Place, kinds: readonly string[]): void {
    const link = (to: GraphNode): number => node.edges.push({ to, via: kinds.join(' ') });
    if (isRelation(need)) {
      const elsewhere = from.elsewhere || need.kind === 'owned' || need.kind === 'current';
      const inner = { ...from, elsewhere, params: [...from.params, ...(need.params ?? [])] };
      for (const target of need.targets) follow(node, target, inner, [...kinds, need.kind]);
    } else if (from.params.includes(need)) {
      link(leaf(need, 'argument'));
    } else {
      const bound = registrationsOf(from.scope, need);
      if (!bound.length) link(leaf(need, 'not bound here'));
      const used = kinds.at(-1) === 'all' ? bound : bound.slice(-1);
      for (const registration of used) link(visit(visitOf(registration, from)));
    }
  }

  for (const start of starts) visit(start);
  for (const [from, node] of queue) {
    const inner = wrappedBy(from.binding)?.inner;
    if (inner) node.edges.push({ to: visit(visitOf(inner, from)), via: 'decorated' });
    for (const need of from.binding.deps) follow(node, need, from, []);
  }
  return nodes;
}
