import { ignore } from '../core/disposal.ts';
import type { Resolved } from '../core/keys.ts';
import { keyOf } from '../core/scope.ts';
import type { Dependency } from '../core/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { asNeed, relation, type Relationship } from './relation.ts';

/**
 * Starts the service and gives a promise of it, so the dependent does not wait. Inside `lazy`,
 * `owned`, `keyed` or `current` it is the way to reach an async service.
 */
export function promised<D extends Dependency>(
  key: D,
): Relationship<Promise<Awaited<Resolved<D>>>> {
  const need = asNeed(key, 'promised');
  return relation({
    kind: 'promised',
    key: keyOf(need),
    targets: [need],
    relate(scope) {
      checkCaptive(scope, need);
      const value = scope.getAsync(key);
      // The dependent may never be built, and then nobody could catch this.
      value.catch(ignore);
      return { value };
    },
  });
}
