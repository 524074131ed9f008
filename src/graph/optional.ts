import { resolve } from '../core/instances/resolve.ts';
import { find } from '../core/lookup/listings.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import { asKey, relationship, type Lookup } from './relationship.ts';

/** Gives `undefined` where the key has no binding. Any other fault is still an error. */
export function optional<K extends AnyKey>(key: K): Lookup<Resolved<K> | undefined> {
  return relationship({
    kind: 'optional',
    key,
    targets: [asKey(key, 'optional')],
    resolveIn: (scope, onTransient) =>
      find(scope, key) ? resolve(scope, key, onTransient) : { value: undefined },
  });
}
