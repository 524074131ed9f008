import { keyOf } from '../core/basics/kinds.ts';
import { ignore } from '../core/basics/report.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { Result } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { checkCaptive } from './look-ahead.ts';
import { reacher } from './reach.ts';
import { asKeyOrRelationship, relationship, type Relationship } from './relationship.ts';

/**
 * Begins to build the service and gives a promise of it, so the dependent does not wait. Inside
 * `lazy`, `owned`, `keyed` or `current` it is the way to reach an async service.
 */
export function promised<D extends Dependency>(
  dependency: D,
): Relationship<Promise<Awaited<Resolved<D>>>> {
  const key = asKeyOrRelationship(dependency, 'promised');
  return relationship({
    kind: 'promised',
    get key() {
      return keyOf(key);
    },
    targets: [key],
    resolveIn(scope) {
      checkCaptive(scope, key);
      const promise: Result = { value: undefined, awaited: undefined };
      const wait = async (): Promise<unknown> => {
        const result = (promise.awaited = reacher(scope)(key));
        if (result.pending) await result.pending;
        return result.value;
      };
      // The dependent may never be built, and then nobody could catch this.
      (promise.value = wait()).catch(ignore);
      return promise;
    },
  });
}
