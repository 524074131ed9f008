import { BUCKETS, isRelation, notKey } from './bindings.ts';
import { disposeLate, ignore, isThenable } from './disposal.ts';
import { disposed } from './errors.ts';
import { isKey } from './keys.ts';
import type { Cell, Instance, Need, OnTransient, Recipe, Registration, Result } from './model.ts';
import { observer } from './observer.ts';
import { adopt } from './ownership.ts';
import { find, ownerOf } from './registry.ts';
import type { ScopeNode } from './scope.ts';
import { nextStep, notBound, notOwnable, pathTo, trail } from './trail.ts';

/** What a key or a relationship gives in a scope. Starts every build that this takes. */
export function resolve(scope: ScopeNode, need: Need, onTransient?: OnTransient): Result {
  if (scope.disposed) throw disposed(scope, isKey(need) ? pathTo(need) : []);
  // Most keys are bound at the root alone, and cost one lookup at any depth.
  let registration = scope.root.registry!.get(need);
  if (!registration || registration.shadowed) {
    if (isRelation(need)) return need.relate(scope, onTransient);
    registration = find(scope, need);
    if (!registration) throw isKey(need) ? notBound(need, scope) : notKey('The argument', need);
  }
  const ready = registration.instance;
  return ready && !ready.pending ? ready : obtain(registration, scope, onTransient);
}

/** The instance of one binding for a scope: the one that its owner keeps, or a new one. */
export function obtain(
  registration: Registration,
  scope: ScopeNode,
  onTransient?: OnTransient,
): Result {
  const { binding } = registration;
  if (binding.lifetime === 'transient') {
    if (binding.forward) return binding.forward(scope, onTransient);
    onTransient?.(binding);
    return build(registration, nextStep(binding, scope, scope));
  }
  const owner = ownerOf(registration, scope);
  if (!owner) throw notOwnable(registration, scope);
  const cell = binding.lifetime === 'singleton' ? registration : cellOf(owner, binding);
  const kept = cell.instance;
  if (kept && !kept.pending) return kept;
  // Joining a build in flight can close a cycle, just as starting one can.
  const step = nextStep(binding, owner, scope);
  return kept ?? (cell.instance = build(registration, step, cell));
}

// A few short chains cost far less to allocate than a Map, and unlike an array with a slot per
// binding they do not grow with the container.
function cellOf(owner: ScopeNode, binding: Recipe): Cell {
  // oxlint-disable-next-line unicorn/no-new-array
  const buckets = (owner.buckets ??= new Array(BUCKETS));
  const first = buckets[binding.bucket];
  let cell = first;
  while (cell && cell.binding !== binding) cell = cell.next;
  return cell ?? (buckets[binding.bucket] = { binding, instance: undefined, next: first });
}

function build(registration: Registration, instance: Instance, cell?: Cell): Instance {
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
        linked && !linked.shadowed && !owner.disposed
          ? obtain(linked, owner)
          : resolve(owner, deps[i]!);
      if (input.pending) waits = true;
      inputs[i] = input;
    }
    const pending = waits ? createLater(instance, inputs) : create(instance, inputs);
    if (pending) track(instance, pending, cell);
    return instance;
  } finally {
    trail.top = asker;
  }
}

const link = (deps: readonly Need[], scope: ScopeNode): Registration['links'] & {} =>
  deps.map((need) => scope.root.registry!.get(need));

function track(instance: Instance, pending: Promise<void>, cell?: Cell): void {
  instance.pending = pending;
  // A failure is not kept. This handler is the first, so whoever hears of it can try again.
  pending.catch(cell ? () => (cell.instance = undefined) : ignore);
}

const createLater = (instance: Instance, inputs: Result[]): Promise<void> =>
  Promise.all(inputs.flatMap((input) => input.pending ?? [])).then(() => {
    trail.top = instance;
    try {
      return create(instance, inputs);
    } finally {
      trail.top = undefined;
    }
  });

const valueOf = (input: Result): unknown => input.value;

/** Runs the constructor or the factory. Returns a promise only if the factory does. */
function create(instance: Instance, inputs: Result[]): Promise<void> | void {
  const { binding, owner } = instance;
  const { class: type, factory } = binding;
  if (owner.disposed) throw disposed(owner, [binding.key.name]);
  if (!factory) return complete(instance, type ? new type(...inputs.map(valueOf)) : binding.value);
  const made = factory(...inputs.map(valueOf));
  return isThenable(made) ? completeLater(instance, made) : complete(instance, made);
}

const completeLater = async (instance: Instance, made: PromiseLike<unknown>): Promise<void> =>
  complete(instance, await made);

function complete(instance: Instance, value: unknown): void {
  const { owner } = instance;
  instance.value = value;
  adopt(instance);
  observer?.('build', instance);
  if (owner.disposed) {
    disposeLate(instance);
    throw disposed(owner, [instance.binding.key.name]);
  }
  if (instance.disposer) {
    instance.older = owner.newest;
    owner.newest = instance;
  }
  instance.pending = instance.asker = instance.askedIn = undefined;
}
