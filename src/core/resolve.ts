// The hot path. It compares with `undefined` and `true`, as V8 spends a dozen instructions on the
// truthiness of a value, and each function keeps its rare cases in another so that it is inlined.
import { isRelation, notKey } from './bindings.ts';
import { create, createLater } from './create.ts';
import { disposed } from './errors.ts';
import { hashOf, isKey } from './keys.ts';
import type { Instance, Need, OnTransient, Recipe, Registration, Result } from './model.ts';
import { find, findIn, ownerOf } from './registry.ts';
import type { ScopeNode } from './scope.ts';
import { nextStep, notBound, notOwnable, pathTo, trail } from './trail.ts';

/** What a key or a relationship gives in a scope. Starts every build that this takes. */
export function resolve(scope: ScopeNode, need: Need, onTransient?: OnTransient): Result {
  // Most keys are bound at the root alone, and cost one lookup at any depth.
  const atRoot =
    scope.disposed === true ? undefined : findIn(scope.root.registry!, need, hashOf(need));
  return atRoot === undefined || atRoot.shadowed === true
    ? search(scope, need, onTransient)
    : obtain(atRoot, scope, onTransient);
}

function search(scope: ScopeNode, need: Need, onTransient?: OnTransient): Result {
  if (scope.disposed) throw disposed(scope, isKey(need) ? pathTo(need) : []);
  const registration = find(scope, need);
  if (registration !== undefined) return obtain(registration, scope, onTransient);
  if (isRelation(need)) return need.relate(scope, onTransient);
  throw isKey(need) ? notBound(need, scope) : notKey('The argument', need);
}

/** The instance of one binding for a scope: the one that its owner keeps, or a new one. */
export function obtain(
  registration: Registration,
  scope: ScopeNode,
  onTransient?: OnTransient,
): Result {
  const kept = registration.instance ?? keptBy(scope, registration.binding);
  return kept !== undefined && kept.pending === undefined
    ? kept
    : produce(registration, scope, kept, onTransient);
}

function produce(
  registration: Registration,
  scope: ScopeNode,
  kept: Instance | undefined,
  onTransient?: OnTransient,
): Result {
  const { binding } = registration;
  if (binding.lifetime === 'transient') {
    if (binding.forward !== undefined) return binding.forward(scope, onTransient);
    onTransient?.(binding);
    return build(registration, nextStep(binding, scope, scope));
  }
  const owner = ownerOf(registration, scope);
  if (owner === undefined) throw notOwnable(registration, scope);
  if (owner !== scope) kept ??= keptBy(owner, binding);
  if (kept !== undefined && kept.pending === undefined) return kept;
  // Joining a build in flight can close a cycle, just as starting one can.
  const step = nextStep(binding, owner, scope);
  return kept ?? keep(registration, build(registration, step));
}

function build(registration: Registration, instance: Instance): Instance {
  const { binding, owner, asker } = instance;
  const { deps } = binding;
  trail.top = instance;
  try {
    const links = (registration.links ??= link(deps, owner));
    // oxlint-disable-next-line unicorn/no-new-array
    const inputs = new Array<Result>(deps.length);
    let waits = false;
    for (let i = 0; i < deps.length; i++) {
      const linked = links[i];
      const input =
        linked === undefined || linked.shadowed === true || owner.disposed === true
          ? search(owner, deps[i]!)
          : obtain(linked, owner);
      if (input.pending !== undefined) waits = true;
      inputs[i] = input;
    }
    instance.pending = waits ? createLater(instance, inputs) : create(instance, inputs);
    if (instance.pending !== undefined) forgetOnFailure(registration, instance);
    return instance;
  } catch (error) {
    instance.askedIn = undefined;
    throw error;
  } finally {
    trail.top = asker;
  }
}

const link = (deps: readonly Need[], scope: ScopeNode): Registration['links'] & {} =>
  deps.map((need) => find(scope.root, need));

// A scope spreads its scoped instances over a few short chains. They cost far less to allocate
// than a Map, and unlike an array with a slot per binding they do not grow with the container.
const BUCKETS = 16;

function keptBy({ buckets }: ScopeNode, binding: Recipe): Instance | undefined {
  let kept = buckets?.[binding.hash & (BUCKETS - 1)];
  while (kept !== undefined && kept.binding !== binding) kept = kept.next;
  return kept;
}

function keep(registration: Registration, instance: Instance): Instance {
  const { binding, owner } = instance;
  if (binding.lifetime === 'singleton') {
    registration.instance = instance;
  } else {
    // oxlint-disable-next-line unicorn/no-new-array
    const buckets = (owner.buckets ??= new Array(BUCKETS));
    const slot = binding.hash & (BUCKETS - 1);
    instance.next = buckets[slot];
    buckets[slot] = instance;
  }
  return instance;
}

/** A failure is not kept. This handler is the first, so whoever hears of it can try again. */
function forgetOnFailure(registration: Registration, instance: Instance): void {
  instance.pending!.catch(() => {
    const { buckets } = instance.owner;
    const slot = instance.binding.hash & (BUCKETS - 1);
    registration.instance = instance.askedIn = undefined;
    if (buckets?.[slot] === instance) buckets[slot] = instance.next;
    for (let at = buckets?.[slot]; at; at = at.next) {
      if (at.next === instance) at.next = instance.next;
    }
  });
}
