import type { AnyKey, Resolved } from '../core/keys.ts';
import { find } from '../core/registry.ts';
import { resolve } from '../core/resolve.ts';
import { asKey, relation, type Lookup } from './relation.ts';

/** Gives `undefined` where the key has no binding. Any other fault is still an error. */
export function optional<K extends AnyKey>(key: K): Lookup<Resolved<K> | undefined> {
  return relation({
    kind: 'optional',
    key,
    targets: [asKey(key, 'optional')],
    relate: (scope, onTransient) =>
      find(scope, key) ? resolve(scope, key, onTransient) : { value: undefined },
  });
}
