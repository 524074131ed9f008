// A disposer may be the first to call a `lazy` function. Its own scope builds nothing by then, but
// a service that a scope further up owns, such as a singleton log, is still there to be had.
import { isRelationship } from '../core/basics/kinds.ts';
import { noteUse } from '../core/instances/get.ts';
import { instanceOf } from '../core/instances/resolve.ts';
import { listingsOf } from '../core/lookup/all-listings.ts';
import { behindAliases, find, ownerOf } from '../core/lookup/listings.ts';
import { keptBy } from '../core/storage/kept.ts';
import type { KeyOrRelationship, Listing, Result, ScopeRecord } from '../core/types/model.ts';
import { listOf } from './list.ts';
import { isAbsent } from './optional.ts';

/** What a key gives in a scope that is being disposed, if that is all owned by scopes above it. */
export function fromAbove(scope: ScopeRecord, key: KeyOrRelationship): Result | undefined {
  if (scope.ended) return undefined;
  if (isRelationship(key)) {
    // These only look at listings, which a scope keeps until it has ended.
    if (key.kind === 'promised') return key.resolveIn(scope);
    if (key.kind === 'optional' && isAbsent(scope, key.key!)) return { value: undefined };
    if (key.kind === 'optional') return fromAbove(scope, key.key!);
    if (key.kind !== 'all') return undefined;
    const found = listingsOf(scope, key.key!).map((listing) => findAbove(scope, listing));
    return found.every((each) => !!each) ? listOf(found.map(take)) : undefined;
  }
  const found = findAbove(scope, find(scope, key));
  return found && take(found);
}

interface Above {
  readonly listing: Listing;
  readonly owner: ScopeRecord;
}

/** Where a scope above has the instance or can build it, if one does. */
function findAbove(scope: ScopeRecord, asked: Listing | undefined): Above | undefined {
  const listing = behindAliases(scope, asked);
  const owner = listing && ownerOf(listing, scope);
  if (!owner || owner === scope) return undefined;
  // An owner that is being disposed too completes no build, but keeps its instances until its
  // children have gone.
  const kept = listing.instance ?? keptBy(owner, listing.binding);
  return !owner.disposed || (kept && !kept.pending) ? { listing, owner } : undefined;
}

function take({ listing, owner }: Above): Result {
  const result = instanceOf(listing, owner);
  noteUse(owner, result);
  return result;
}
