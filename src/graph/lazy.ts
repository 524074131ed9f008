import type { Resolved } from '../core/keys.ts';
import { keyOf } from '../core/scope.ts';
import type { Dependency } from '../core/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { asNeed, relation, type Relationship } from './relation.ts';

/**
 * Gives a function that resolves the key from the service's owner each time it is called. Nothing
 * is built before that, so it also breaks a deliberate cycle.
 */
export function lazy<D extends Dependency>(key: D): Relationship<() => Resolved<D>> {
  const need = asNeed(key, 'lazy');
  return relation({
    kind: 'lazy',
    key: keyOf(need),
    targets: [need],
    relate(scope) {
      checkCaptive(scope, need);
      return { value: () => scope.get(key) };
    },
  });
}
