import { isWithin } from '../core/ancestry.ts';
import { findHolder, pathTo } from '../core/builds.ts';
import { captive } from '../core/errors.ts';
import { get } from '../core/get.ts';
import type { Resolved } from '../core/keys.ts';
import { keyOf } from '../core/kinds.ts';
import { ownerOf } from '../core/listings.ts';
import type { ScopeRecord } from '../core/model.ts';
import type { Dependency } from '../core/types.ts';
import { lookAhead } from '../graph/look-ahead.ts';
import { asKeyOrRelationship, relationship, type Relationship } from '../graph/relationship.ts';
import { required } from './ambient.ts';
import { callersScope } from './carrier.ts';

/**
 * Gives a function that resolves the key from the ambient scope, so that a singleton can read the
 * current user. Call it in a method, each time: a constructor would keep the first answer.
 */
export function current<D extends Dependency>(dependency: D): Relationship<() => Resolved<D>> {
  const key = asKeyOrRelationship(dependency, 'current');
  const read = (): unknown => {
    const scope = required(callersScope());
    const holder = findHolder();
    if (holder && !scope.disposed) {
      lookAhead(scope, key, (listing) => {
        const { binding } = listing;
        const owner = ownerOf(listing, scope);
        if (owner && !outlasts(owner, holder.owner)) {
          throw captive(holder.binding, binding, pathTo(binding.key));
        }
      });
    }
    return get(scope, key);
  };
  return relationship({
    kind: 'current',
    get key() {
      return keyOf(key);
    },
    targets: [key],
    resolveIn: () => ({ value: read }),
  });
}

/** A root is taken to outlast everything, also the scopes of another container. */
const outlasts = (scope: ScopeRecord, other: ScopeRecord): boolean =>
  !scope.parent || isWithin(other, scope);
