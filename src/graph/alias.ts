import { asBinding, recipe } from '../core/bindings.ts';
import type { AnyKey, Key } from '../core/keys.ts';
import type { Recipe } from '../core/model.ts';
import { resolve } from '../core/resolve.ts';
import { nextStep, trail } from '../core/trail.ts';
import type { Binding, Dependency } from '../core/types.ts';
import { asKey } from './relation.ts';

/** Makes `key` a second key for whatever `target` resolves to. */
export function alias<T>(key: Key<T>, target: AnyKey & Dependency<NoInfer<T>>): Binding {
  const binding: Recipe = {
    // The value is the target, so that a provider sees another target as a change.
    ...recipe('transient', key, { deps: [asKey(target, 'alias')], value: target }),
    forward(scope, onTransient) {
      const asker = trail.top;
      trail.top = nextStep(binding, scope, scope);
      try {
        return resolve(scope, target, onTransient);
      } finally {
        trail.top = asker;
      }
    },
  };
  return asBinding(binding);
}
