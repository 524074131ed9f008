// Which binding a key has in a scope, and which scope owns its instance.
import { addListing, nearestListing } from '../storage/tables.ts';
import type { Listing, ScopeRecord } from '../types/model.ts';
import { bindingRecordOf } from './public-binding.ts';

/** The nearest listing of a key. If no scope binds it, the root lists the binding that it carries. */
export function find(scope: ScopeRecord, key: unknown): Listing | undefined {
  const found = nearestListing(scope, key);
  if (found !== undefined) return found;
  // A subclass inherits its parent's static `binding`, which is for the parent's key.
  const binding = bindingRecordOf((key as { binding?: unknown } | undefined)?.binding);
  if (!binding || binding.key !== key || scope.root.ended) return undefined;
  const listing = addListing(scope.root, binding);
  listing.carried = true;
  return listing;
}

/** The scope that owns what `scope` asks for, or `undefined` if no scope around it can. */
export function ownerOf({ binding, home }: Listing, scope: ScopeRecord): ScopeRecord | undefined {
  if (binding.lifetime === 'singleton') return home;
  let owner: ScopeRecord | undefined = scope;
  if (binding.in !== undefined) {
    while (owner && owner !== binding.highestOwner && !binding.in.includes(owner.name!)) {
      owner = owner.parent;
    }
  }
  return owner?.isContainer === true && binding.lifetime === 'scoped' ? undefined : owner;
}

/** Whether a listing is bound `in` a scope that is neither `scope` nor one around it. */
export const lacksNamedScope = (listing: Listing, scope: ScopeRecord): boolean =>
  !!listing.binding.in && !ownerOf(listing, scope);

/** The listing that builds the instance of an alias, or any other listing itself. */
export function behindAliases(scope: ScopeRecord, first: Listing | undefined): Listing | undefined {
  const passed = new Set<Listing>();
  let listing = first;
  // Aliases in a circle lead nowhere. Resolving one reports the cycle.
  while (listing?.binding.forward && !passed.has(listing)) {
    passed.add(listing);
    const target = listing.binding.deps[0]!;
    // A decorator's copy of a singleton forwards to a listing, and not to a key.
    listing = (target as { inner?: Listing }).inner ?? find(scope, target);
  }
  return listing;
}
