// The last steps of a build, once its inputs are there.
import { isValue, nameOf } from '../basics/kinds.ts';
import { disposeMethodName, isThenable } from '../basics/methods.ts';
import { state } from '../basics/shared.ts';
import { take } from '../bindings/ownership.ts';
import { inDevelopment } from '../dev/development.ts';
import { disposed } from '../errors.ts';
import { disposeFirst } from '../storage/disposal-list.ts';
import type { BindingRecord, Instance, Result } from '../types/model.ts';
import { during } from './builds.ts';
import { releaseLate } from './disposal.ts';

/** Makes the instance's value. Returns a promise only if a factory has to be awaited. */
export function construct(instance: Instance, valuesBefore: number): Promise<void> | undefined {
  const { binding, owner } = instance;
  if (owner.disposed) throw tooLate(instance);
  if (state.observer !== undefined) inDevelopment((dev) => dev.tell('call', instance));
  const isolate = state.isolation?.(instance);
  const made = isolate === undefined ? call(instance) : isolate(instance, call);
  if (state.observer !== undefined) inDevelopment((dev) => dev.tell('return', instance));
  return isAwaited(binding, made)
    ? (made.then(complete.bind(undefined, instance, valuesBefore)) as Promise<void>)
    : complete(instance, valuesBefore, made);
}

export const constructWhenLoaded = (instance: Instance, valuesBefore: number): Promise<void> =>
  Promise.all(instance.inputs.flatMap((input) => input.pending ?? [])).then(() => {
    // An asker that has completed or failed meanwhile no longer waits for this build.
    for (let build = instance; build.asker; build = build.asker ?? build) {
      if (!build.asker.askedIn) build.asker = undefined;
    }
    return during(instance, () => construct(instance, valuesBefore));
  });

const isAwaited = (binding: BindingRecord, made: unknown): made is PromiseLike<unknown> =>
  binding.factory !== undefined && binding.await !== false && isThenable(made);

const valuesOf = (inputs: Result[]): unknown[] => inputs.map((input) => input.value);

function call({ binding, inputs }: Instance): unknown {
  const { class: type, factory } = binding;
  if (factory === undefined) return type === undefined ? binding.value : instantiate(type, inputs);
  const made = factory(...valuesOf(inputs));
  // A query runs when its `then` is called, and that has to happen in this ambient scope too.
  return isAwaited(binding, made) ? Promise.resolve(made) : made;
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

/** Ends a build. An instance with something to clean up goes first in its owner's disposal order. */
export function complete(
  instance: Instance,
  valuesBefore: number,
  value: unknown,
  disposer = isValue(instance.binding)
    ? undefined
    : (instance.binding.dispose ?? disposeMethodName(value)),
): undefined {
  const { binding, owner } = instance;
  instance.value = value;
  // With `dispose: false` the object is still taken, so that no other binding disposes it.
  if (disposer !== undefined && take(instance, valuesBefore) && disposer) {
    instance.disposer = disposer;
  }
  state.observer?.('build', instance);
  if (owner.disposed === true) throw tooLate(instance);
  if (instance.disposer !== undefined || binding.start !== undefined) disposeFirst(owner, instance);
  instance.pending = instance.asker = instance.askedIn = undefined;
}

/** The owner was disposed during the build, so nothing else will dispose the instance. */
function tooLate(instance: Instance): Error {
  if (instance.disposer) releaseLate(instance);
  return disposed(instance.owner, [nameOf(instance.binding.key)]);
}
