// Lists what the resolver only looks up by key. It is for decorators and the tools.
import type { AnyKey } from './keys.ts';
import { find } from './listings.ts';
import type { Listing, ScopeRecord } from './model.ts';

/** Every listing of a key that a scope sees, from the root down. */
export function listingsOf(scope: ScopeRecord, key: AnyKey): Listing[] {
  const found = [];
  for (let at = find(scope, key); at; at = at.overridden) found.unshift(at);
  // The binding that a key carries counts only where no scope binds the key.
  return found[0]?.carried && found.length > 1 ? found.slice(1) : found;
}

/** The listing that wins for each key that a scope binds itself, in the order of its list. */
export const winnersIn = ({ listings }: ScopeRecord): ReadonlyMap<AnyKey, Listing> =>
  (listings ?? new Map()) as Map<AnyKey, Listing>;

/** All that a scope lists, with the bindings that later ones override and those inside layers. */
export function listedBy(scope: ScopeRecord): Listing[] {
  return [...winnersIn(scope).values()].flatMap((winner) => {
    const own = [];
    for (let at: Listing | undefined = winner; at?.home === scope; at = at.earlier) own.unshift(at);
    return own;
  });
}
