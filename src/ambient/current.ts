import { isWithin } from '../core/basics/ancestry.ts';
import { keyOf } from '../core/basics/kinds.ts';
import { captive } from '../core/errors.ts';
import { findCaptor, pathTo } from '../core/instances/builds.ts';
import { ask, get } from '../core/instances/get.ts';
import { ownerOf } from '../core/lookup/listings.ts';
import type { Resolved } from '../core/types/keys.ts';
import type { BindingRecord, Instance, ScopeRecord } from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { inputsOf } from '../graph/disposal-order.ts';
import { lookAhead } from '../graph/look-ahead.ts';
import { valueOf } from '../graph/reach.ts';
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
    const captor = findCaptor();
    if (!captor || scope.disposed) return get(scope, key);
    const check = (binding: BindingRecord, owner: ScopeRecord | undefined): void => {
      if (owner && !outlasts(owner, captor.owner)) {
        throw captive(captor.binding, binding, pathTo(binding.key));
      }
    };
    lookAhead(scope, key, (listing) => check(listing.binding, ownerOf(listing, scope)));
    // What a transient injects shows only once it has been built.
    const result = ask(scope, key);
    const taken = new Set([result]);
    for (const each of taken) {
      const { binding, owner } = each as Partial<Instance>;
      if (binding && binding.lifetime !== 'transient') check(binding, owner);
      else for (const input of inputsOf(each)) taken.add(input);
    }
    return valueOf(result, key);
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
