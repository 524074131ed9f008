// The last steps of a build, once its inputs are there. This is part of resolve.ts's hot path.
import { during } from './builds.ts';
import { inDevelopment } from './development.ts';
import { releaseLate } from './disposal.ts';
import { disposed } from './errors.ts';
import { isValue } from './kinds.ts';
import { isThenable } from './methods.ts';
import type { Instance } from './model.ts';
import { disposerOf } from './ownership.ts';
import { state } from './shared.ts';

/** Makes the instance's value. Returns a promise only if a factory has to be awaited. */
export function construct(instance: Instance): Promise<void> | undefined {
  const { binding, owner } = instance;
  if (owner.disposed === true) throw disposed(owner, [binding.key.name]);
  if (state.observer !== undefined) inDevelopment('tell', 'call', instance);
  const made = state.isolate === undefined ? call(instance) : state.isolate(instance, call);
  if (state.observer !== undefined) inDevelopment('tell', 'return', instance);
  return binding.factory !== undefined && binding.await !== false && isThenable(made)
    ? (made.then(complete.bind(undefined, instance)) as Promise<void>)
    : complete(instance, made);
}

export const constructWhenLoaded = (instance: Instance): Promise<void> =>
  Promise.all(instance.inputs.flatMap((input) => input.pending ?? [])).then(() => {
    // An asker that has completed or failed meanwhile no longer waits for this build.
    for (let build = instance; build.asker; build = build.asker ?? build) {
      if (!build.asker.askedIn) build.asker = undefined;
    }
    return during(instance, () => construct(instance));
  });

/** Calls the constructor or the factory. A spread would double the cost of the common calls. */
function call({ binding, inputs }: Instance): unknown {
  const { class: type, factory } = binding;
  if (factory !== undefined) {
    const made = factory(...inputs.map((input) => input.value));
    // A query runs when its `then` is called, and that has to happen in this ambient scope too.
    return binding.await !== false && isThenable(made) ? Promise.resolve(made) : made;
  }
  if (type === undefined) return binding.value;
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
      return new type(...inputs.map((input) => input.value));
  }
}

function complete(instance: Instance, value: unknown): undefined {
  const { binding, owner } = instance;
  instance.value = value;
  if (!isValue(binding)) instance.disposer = disposerOf(instance);
  state.observer?.('build', instance);
  if (owner.disposed === true) throw tooLate(instance);
  if (instance.disposer !== undefined || binding.start !== undefined) {
    instance.older = owner.newest;
    owner.newest = instance;
  }
  instance.pending = instance.asker = instance.askedIn = undefined;
}

/** The owner was disposed during the build, so nothing else will dispose the instance. */
function tooLate(instance: Instance): Error {
  if (instance.disposer) releaseLate(instance);
  return disposed(instance.owner, [instance.binding.key.name]);
}
