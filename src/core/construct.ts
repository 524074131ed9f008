// The last steps of a build, once its inputs are there. This is part of resolve.ts's hot path.
import { during } from './builds.ts';
import { inDevelopment } from './development.ts';
import { releaseLate } from './disposal.ts';
import { disposed } from './errors.ts';
import { isValue } from './kinds.ts';
import { isThenable } from './methods.ts';
import type { BindingRecord, Instance, Result } from './model.ts';
import { disposerOf } from './ownership.ts';
import { state } from './shared.ts';

/** Makes the instance's value. Returns a promise only if a factory has to be awaited. */
export function construct(instance: Instance): Promise<void> | undefined {
  const { binding, owner } = instance;
  if (owner.disposed === true) throw disposed(owner, [binding.key.name]);
  const made =
    state.isolate === undefined && state.observer === undefined
      ? call(instance)
      : callWithHooks(instance);
  return binding.factory !== undefined && binding.await !== false && isThenable(made)
    ? (made.then(complete.bind(undefined, instance)) as Promise<void>)
    : complete(instance, made);
}

/** The same call, for an app that uses an ambient scope or has a tool listening. */
function callWithHooks(instance: Instance): unknown {
  if (state.observer) inDevelopment('tell', 'call', instance);
  const made = state.isolate ? state.isolate(instance, call) : call(instance);
  if (state.observer) inDevelopment('tell', 'return', instance);
  return made;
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
  const type = binding.class;
  if (type === undefined) return binding.factory ? callFactory(binding, inputs) : binding.value;
  const count = inputs.length;
  if (count === 0) return new type();
  const first = inputs[0]!.value;
  if (count === 1) return new type(first);
  const second = inputs[1]!.value;
  if (count === 2) return new type(first, second);
  return count === 3 ? new type(first, second, inputs[2]!.value) : new type(...valuesOf(inputs));
}

const valuesOf = (inputs: Result[]): unknown[] => inputs.map((input) => input.value);

function callFactory({ factory, await: waits }: BindingRecord, inputs: Result[]): unknown {
  const made = factory!(...valuesOf(inputs));
  // A query runs when its `then` is called, and that has to happen in this ambient scope too.
  return waits !== false && isThenable(made) ? Promise.resolve(made) : made;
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
