// Lists what the resolver only looks up by key. It is for decorators and the tools.
import type { AnyKey } from '../types/keys.ts';
import { find } from './listings.ts';
import type { Listing, ScopeRecord } from '../types/model.ts';

/** Every listing of a key that a scope sees, from the root down. */
export function listingsOf(scope: ScopeRecord, key: AnyKey): Listing[] {
  const found = [];
  for (let at = find(scope, key); at; at = at.overridden) found.unshift(at);
  // The binding that a key carries counts only where no scope binds the key.
  return found[0]?.carried && found.length > 1 ? found.slice(1) : found;
}

/** All that a scope lists, in order, with the bindings that later ones override or wrap. */
export function listedBy({ listings = [] }: ScopeRecord): Listing[] {
  const all: Listing[] = [];
  for (let each of listings) for (; each; each = each.nextInTable) all.push(each);
  return all.sort((a, b) => a.serial - b.serial);
}

/** The listing that wins for each key that a scope binds itself, in the order of its list. */
export const winnersIn = (scope: ScopeRecord): Map<AnyKey, Listing> =>
  new Map(listedBy(scope).map((each) => [each.key, each]));
