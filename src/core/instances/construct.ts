// The last steps of a build, once its inputs are there.
import { isValue, nameOf } from '../basics/kinds.ts';
import { disposeMethodName, isThenable } from '../basics/methods.ts';
import { ignore } from '../basics/report.ts';
import { state } from '../basics/shared.ts';
import { take } from '../bindings/ownership.ts';
import { inDevelopment } from '../dev/development.ts';
import { disposed } from '../errors.ts';
import { disposeFirst } from '../storage/disposal-list.ts';
import type { BindingRecord, Instance, Result } from '../types/model.ts';
import { during } from './builds.ts';

/**
 * Runs a service's own code: its constructor or factory, and then its `init`. Returns a promise only
 * if something has to be awaited. If `inject` has met a load, this throws with `waitsFor` set.
 */
export function construct(instance: Instance, valuesBefore: number): Promise<void> | undefined {
  if (instance.owner.disposed) throw tooLate(instance);
  if (state.observer !== undefined) inDevelopment((dev) => dev.tell('call', instance));
  const isolate = state.isolation?.(instance);
  const made = isolate === undefined ? call(instance) : isolate(instance, call);
  if (instance.waitsFor !== undefined) throwAway(made);
  if (state.observer !== undefined) inDevelopment((dev) => dev.tell('return', instance));
  return isAwaited(instance, made)
    ? (made.then(
        goOn.bind(undefined, instance, valuesBefore, constructWhenLoaded),
      ) as Promise<void>)
    : goOn(instance, valuesBefore, construct, made);
}

/** Takes what the service's own code gave. If `init` is still to come, `next` runs it. */
function goOn(
  instance: Instance,
  valuesBefore: number,
  next: typeof construct,
  made: unknown,
): Promise<void> | undefined {
  if (instance.isInitialising) return complete(instance);
  setValue(instance, valuesBefore, made);
  if (instance.binding.init === undefined) return complete(instance);
  instance.isInitialising = true;
  instance.injections = instance.replay = undefined;
  return next(instance, valuesBefore);
}

/** Calls `construct` once the `deps` have loaded, and again after each load that `inject` meets. */
export function constructWhenLoaded(instance: Instance, valuesBefore: number): Promise<void> {
  function resume(): Promise<void> | undefined {
    instance.waitsFor = undefined;
    // An asker that has completed or failed meanwhile no longer waits for this build.
    for (let build = instance; build.asker; build = build.asker ?? build) {
      if (!build.asker.askedIn) build.asker = undefined;
    }
    try {
      return during(instance, () => construct(instance, valuesBefore));
    } catch (error) {
      if (!instance.waitsFor) throw error;
      return constructWhenLoaded(instance, valuesBefore);
    }
  }
  instance.undoRun?.(instance);
  inDevelopment((dev) => dev.tell('pause', instance));
  const loads = instance.inputs.flatMap((input) => input.pending ?? []);
  // If the load that `inject` has met fails, `inject` throws its error on the next run.
  const injected = instance.waitsFor?.pending?.catch(ignore);
  // The constructor gets the ambient scope that it would have had if all had been loaded already.
  return Promise.all([...loads, injected]).then(state.keepAmbient?.(resume) ?? resume);
}

/** Gives up a run that has caught what `inject` threw, or an async one, which returns it as a rejection. */
export function throwAway(made: unknown): never {
  if (made instanceof Promise) made.catch(ignore);
  // Whoever catches this sees `waitsFor`, and does not look at what was thrown.
  throw made;
}

const isAwaited = (instance: Instance, made: unknown): made is PromiseLike<unknown> =>
  (instance.isInitialising ??
    (instance.binding.factory !== undefined && instance.binding.await !== false)) &&
  isThenable(made);

const valuesOf = (inputs: Result[]): unknown[] => inputs.map((input) => input.value);

function call(instance: Instance): unknown {
  const { binding, inputs } = instance;
  const { class: type, factory, init } = binding;
  let made: unknown;
  if (instance.isInitialising) made = init!(instance.value);
  else if (factory !== undefined) made = factory(...valuesOf(inputs));
  else return type === undefined ? binding.value : instantiate(type, inputs);
  // A query runs when its `then` is called, and that has to happen in this ambient scope too.
  return !instance.waitsFor && isAwaited(instance, made) ? Promise.resolve(made) : made;
}

/** Calls a constructor. A spread would double the cost of the common calls. */
export function instantiate(type: NonNullable<BindingRecord['class']>, inputs: Result[]): unknown {
  switch (inputs.length) {
    case 0:
      return new type();
    case 1:
      return new type(inputs[0]!.value);
    case 2:
      return new type(inputs[0]!.value, inputs[1]!.value);
    case 3:
      return new type(inputs[0]!.value, inputs[1]!.value, inputs[2]!.value);
    default:
      return new type(...valuesOf(inputs));
  }
}

/** Gives an instance its value, and the disposer for that if it is this instance's to dispose. */
export function setValue(
  instance: Instance,
  valuesBefore: number,
  value: unknown,
  disposer = isValue(instance.binding)
    ? undefined
    : (instance.binding.dispose ?? disposeMethodName(value)),
): void {
  instance.value = value;
  // With `dispose: false` the object is still taken, so that no other binding disposes it.
  if (disposer !== undefined && take(instance, valuesBefore) && disposer) {
    instance.disposer = disposer;
  }
}

/** Ends a build. An instance with something to clean up goes first in its owner's disposal order. */
export function complete(instance: Instance): undefined {
  const { binding, owner } = instance;
  state.observer?.('build', instance);
  if (owner.disposed === true) throw tooLate(instance);
  if (instance.disposer !== undefined || binding.start !== undefined) disposeFirst(owner, instance);
  instance.pending = instance.asker = instance.askedIn = undefined;
}

const tooLate = ({ owner, binding }: Instance): Error => disposed(owner, [nameOf(binding.key)]);
