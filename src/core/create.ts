// The last steps of a build, once its dependencies are there. Part of the hot path of resolve.ts.
import { isValue } from './bindings.ts';
import { disposeLate, isThenable } from './disposal.ts';
import { disposed } from './errors.ts';
import type { Instance, Recipe, Result } from './model.ts';
import { observer } from './observer.ts';
import { adopt } from './ownership.ts';
import { trail } from './trail.ts';

const valueOf = (input: Result): unknown => input.value;

/** Runs the constructor or the factory. Returns a promise only if the factory does. */
export function create(instance: Instance, inputs: Result[]): Promise<void> | undefined {
  const { binding, owner } = instance;
  const { class: type, factory } = binding;
  if (owner.disposed === true) throw disposed(owner, [binding.key.name]);
  if (factory === undefined) {
    return complete(instance, type === undefined ? binding.value : construct(type, inputs));
  }
  const made = factory(...inputs.map(valueOf));
  return isThenable(made) ? completeLater(instance, made) : complete(instance, made);
}

export const createLater = (instance: Instance, inputs: Result[]): Promise<void> =>
  Promise.all(inputs.flatMap((input) => input.pending ?? [])).then(() => {
    // An asker that has completed or failed meanwhile no longer waits for this build.
    for (let step = instance; step.asker; step = step.asker ?? step) {
      if (!step.asker.askedIn) step.asker = undefined;
    }
    trail.top = instance;
    try {
      return create(instance, inputs);
    } finally {
      trail.top = undefined;
    }
  });

// A spread would double the cost of a call, so the common arities are written out.
function construct(type: NonNullable<Recipe['class']>, inputs: Result[]): unknown {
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
      return new type(...inputs.map(valueOf));
  }
}

const completeLater = async (instance: Instance, made: PromiseLike<unknown>): Promise<void> =>
  complete(instance, await made);

function complete(instance: Instance, value: unknown): undefined {
  const { owner } = instance;
  instance.value = value;
  if (!isValue(instance.binding)) adopt(instance);
  observer?.('build', instance);
  if (owner.disposed === true) {
    disposeLate(instance);
    throw disposed(owner, [instance.binding.key.name]);
  }
  if (instance.disposer !== undefined) {
    instance.older = owner.newest;
    owner.newest = instance;
  }
  instance.pending = instance.asker = instance.askedIn = undefined;
}
