// What a scope holds, read from the inside.
import { holdsOn } from '../ambient/hold.ts';
import type { Instance, Recipe, Registration } from '../core/model.ts';
import { find, winnersIn } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { wrappedBy } from '../graph/decorate.ts';
import { leaseOf } from '../react/lease.ts';
import { labelOf, lifetimeOf } from './labels.ts';
import type { ScopeState, ServiceView } from './model.ts';

/** A scope and all below it, each before its children, and siblings oldest first. */
export function scopesFrom(top: ScopeNode): ScopeNode[] {
  const found = [];
  const stack = [top];
  for (let scope; (scope = stack.pop());) {
    found.push(scope);
    for (let child = scope.lastChild; child; child = child.olderSibling) stack.push(child);
  }
  return found;
}

export function stateOf(scope: ScopeNode): ScopeState {
  if (scope.disposed) {
    const { parent } = scope;
    const linked = parent ? parent.lastChild === scope || scope.newerSibling : scope.registry;
    return linked ? 'disposing' : 'disposed';
  }
  if (holdsOn(scope)) return 'held';
  return leaseOf(scope)?.committed === false ? 'not yet committed' : 'live';
}

/** What a scope lists, with the bindings that later ones hide and those inside decorators. */
function listedBy(scope: ScopeNode): Registration[] {
  const found = [];
  for (const winner of winnersIn(scope).values()) {
    const ofKey = [];
    for (let at: Registration | undefined = winner; at?.home === scope; at = at.previous) {
      let layer: Registration | undefined = at;
      for (; layer?.home === scope; layer = wrappedBy(layer.binding)?.inner) ofKey.push(layer);
    }
    found.push(...ofKey.reverse());
  }
  return found;
}

/** What a scope keeps. Those that need disposal come last, in order of completion. */
export function instancesOf(scope: ScopeNode): Instance[] {
  const found = new Set<Instance>();
  for (let instance = scope.newest; instance; instance = instance.older) found.add(instance);
  for (let kept of scope.buckets ?? []) {
    for (; kept; kept = kept.next) found.add(kept);
  }
  for (const { instance } of listedBy(scope).reverse()) if (instance) found.add(instance);
  return [...found].reverse();
}

export function contentsOf(scope: ScopeNode): Map<Recipe, Instance[]> {
  const contents = new Map<Recipe, Instance[]>();
  for (const { binding } of listedBy(scope)) {
    if (lifetimeOf(binding) === 'value' || overrides(scope, binding)) contents.set(binding, []);
  }
  for (const instance of instancesOf(scope)) {
    if (!contents.has(instance.binding)) contents.set(instance.binding, []);
    contents.get(instance.binding)!.push(instance);
  }
  return contents;
}

/** Whether the scope lists this binding in place of one that a scope above it has. */
function overrides(scope: ScopeNode, binding: Recipe): boolean {
  let own = find(scope, binding.key);
  while (own && wrappedBy(own.binding)) own = wrappedBy(own.binding)!.inner;
  return own?.home === scope && own.binding === binding && !!find(scope.parent, binding.key);
}

export function describe(
  scope: ScopeNode,
  binding: Recipe,
  instances: Instance[],
): Omit<ServiceView, 'id'> {
  const lifetime = lifetimeOf(binding);
  const notes = [
    overrides(scope, binding) && 'override',
    instances.length > 1 && `×${instances.length}`,
    instances.some((instance) => instance.pending) && 'building',
    !instances.length && lifetime === 'singleton' && 'not built',
  ];
  return { name: labelOf(binding), lifetime, notes: notes.filter((note) => note !== false) };
}
