import { isWithin } from '../core/basics/ancestry.ts';
import {
  inputsOf,
  isKeptInstance,
  isRelationship,
  isTransient,
  keyOf,
} from '../core/basics/kinds.ts';
import { fault } from '../core/basics/scope-error.ts';
import { captive } from '../core/errors.ts';
import { findCaptor, pathTo } from '../core/instances/builds.ts';
import { ask } from '../core/instances/get.ts';
import { ownerOf } from '../core/lookup/listings.ts';
import type { Resolved } from '../core/types/keys.ts';
import type {
  BindingRecord,
  Instance,
  KeyOrRelationship,
  Result,
  ScopeRecord,
} from '../core/types/model.ts';
import type { Dependency } from '../core/types/types.ts';
import { lookAhead } from '../graph/look-ahead.ts';
import { valueOf } from '../graph/reach.ts';
import { asKeyOrRelationship, relationship, type Relationship } from '../graph/relationship.ts';
import { required } from './ambient.ts';
import { noteAmbientUse } from './ambient-use.ts';
import { callersScope } from './carrier.ts';

/**
 * Gives a function that resolves the key from the ambient scope, so that a singleton can read the
 * current user. Call it in a method, each time: a constructor would keep the first answer. Outside
 * any scope, `current(optional(key))` gives `undefined`.
 */
export function current<D extends Dependency>(dependency: D): Relationship<() => Resolved<D>> {
  const key = asKeyOrRelationship(dependency, 'current');
  const read = (): unknown => {
    const ambientScope = callersScope();
    if (!ambientScope && isRelationship(key) && key.kind === 'optional') return undefined;
    const scope = required(ambientScope);
    const captor = scope.disposed ? undefined : findCaptor();
    const result = captor ? askFor(captor, scope, key) : ask(scope, key);
    for (const each of takenWith(result)) if (isKeptInstance(each)) noteAmbientUse(each);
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

/** Resolves during the build of `captor`, and refuses whatever would end before that service does. */
function askFor(captor: Instance, scope: ScopeRecord, key: KeyOrRelationship): Result {
  const check = (binding: BindingRecord, owner: ScopeRecord | undefined): void => {
    if (owner && !outlasts(owner, captor.owner)) {
      throw captive(captor.binding, binding, pathTo(binding.key));
    }
  };
  lookAhead(scope, key, (listing) => check(listing.binding, ownerOf(listing, scope)));
  // What a transient injects shows only once it has been built.
  const result = ask(scope, key);
  for (const each of takenWith(result)) {
    if (isKeptInstance(each)) check(each.binding, each.owner);
    // A transient that is still loading may go on to inject anything that its owner has.
    const tiedTo = isTransient(each) && each.pending ? (each as Instance).owner : each.tiedTo;
    if (tiedTo && !outlasts(tiedTo, captor.owner)) throw keepsScope(captor);
  }
  return result;
}

/** A result, and the inputs of each transient and relationship in it. */
function takenWith(result: Result): Set<Result> {
  const taken = new Set([result]);
  for (const each of taken) {
    if (isKeptInstance(each)) continue;
    for (const input of inputsOf(each)) taken.add(input);
    if (each.awaited) taken.add(each.awaited);
  }
  return taken;
}

function keepsScope({ binding }: Instance): Error {
  const { name } = binding.key;
  return fault(
    'captive',
    `${name} (${binding.lifetime}) would keep the ambient scope of whoever asked for it first`,
    `Call the function of current() in a method of ${name}, each time, and not while it is being built.`,
    pathTo(binding.key).slice(0, -1),
  );
}

/** A root is taken to outlast everything, also the scopes of another container. */
const outlasts = (scope: ScopeRecord, other: ScopeRecord): boolean =>
  !scope.parent || isWithin(other, scope);
