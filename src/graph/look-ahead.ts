// `lazy`, `keyed`, `promised` and `current` resolve later. This finds a captive among their keys now.
import { isRelationship } from '../core/basics/kinds.ts';
import { state } from '../core/basics/shared.ts';
import { during, newBuild, notOwnable } from '../core/instances/builds.ts';
import { listingsOf } from '../core/lookup/all-listings.ts';
import { find, ownerOf } from '../core/lookup/listings.ts';
import type { KeyOrRelationship, Listing, ScopeRecord } from '../core/types/model.ts';
import type { Wrapped } from './layer.ts';

/**
 * Throws now if resolving `key` later would make its captor keep a shorter-lived service. Builds
 * nothing, and leaves every other fault to the day it is resolved.
 */
export function checkCaptive(scope: ScopeRecord, key: KeyOrRelationship): void {
  lookAhead(scope, key, (listing) => {
    const error = !ownerOf(listing, scope) && notOwnable(listing, scope);
    if (error && error.code === 'captive') throw error;
  });
}

/** These resolve in another scope than the captor's, so it keeps nothing of theirs captive. */
const ELSEWHERE = ['owned', 'current', 'fromParent'];

/**
 * Calls `visit` for each singleton or scoped binding that `key` leads to, directly or through
 * transients. The transients on the way count as running builds meanwhile, for the error's path.
 */
export function lookAhead(
  scope: ScopeRecord,
  key: KeyOrRelationship,
  visit: (listing: Listing) => void,
  seen = new Set<Listing>(),
): void {
  let listings: (Listing | undefined)[] = [];
  if (!isRelationship(key)) {
    listings = [find(scope, key)];
  } else if (key.kind === 'all') {
    listings = listingsOf(scope, key.key!);
  } else if (key.kind === 'wrapped') {
    listings = [(key as Wrapped).inner];
  } else if (!ELSEWHERE.includes(key.kind)) {
    for (const target of key.targets) lookAhead(scope, target, visit, seen);
  }
  for (const listing of listings) {
    if (!listing || seen.has(listing)) continue;
    seen.add(listing);
    const { binding } = listing;
    if (binding.lifetime !== 'transient') {
      visit(listing);
    } else if (!isRunning(listing, scope)) {
      during(newBuild(binding, scope, scope), () => {
        for (const dep of binding.deps) lookAhead(scope, dep, visit, seen);
      });
    }
  }
}

function isRunning({ binding }: Listing, scope: ScopeRecord): boolean {
  let { build } = state.running;
  while (build && !(build.binding === binding && build.owner === scope)) build = build.asker;
  return !!build;
}
