// Resolving looks up one listing at a time. Decorators and the tools need whole lists of them.
import { listedBy } from '../storage/tables.ts';
import type { AnyKey } from '../types/keys.ts';
import type { Listing, ScopeRecord } from '../types/model.ts';
import { find } from './listings.ts';

/** Every listing of a key that a scope sees, from the root down. */
export function listingsOf(scope: ScopeRecord, key: AnyKey): Listing[] {
  const found = [];
  for (let at = find(scope, key); at; at = at.overridden) found.unshift(at);
  // The binding that a key carries counts only where no scope binds the key.
  return found[0]?.carried && found.length > 1 ? found.slice(1) : found;
}

/** The listing that wins for each key that a scope binds itself, in the order of its list. */
export const winnersIn = (scope: ScopeRecord): Map<AnyKey, Listing> =>
  new Map(listedBy(scope).map((each) => [each.key, each]));
