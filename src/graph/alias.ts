import { createBinding } from '../core/bindings/bindings.ts';
import { during, newBuild } from '../core/instances/builds.ts';
import { resolve } from '../core/instances/resolve.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import type { AnyKey, Key } from '../core/types/keys.ts';
import type { BindingRecord } from '../core/types/model.ts';
import type { Binding, Dependency } from '../core/types/types.ts';
import { asKey } from './relationship.ts';

/** Makes `key` a second key for whatever `target` resolves to. */
export function alias<T>(key: Key<T>, target: AnyKey & Dependency<NoInfer<T>>): Binding {
  const binding: BindingRecord = {
    ...createBinding('transient', asKey(key, 'alias'), { deps: [asKey(target, 'alias')] }),
    // A provider compares this, and so sees another target as a change.
    value: target,
    forward: (scope, onTransient) =>
      during(newBuild(binding, scope, scope), () => resolve(scope, target, onTransient)),
  };
  return publicBinding(binding);
}
