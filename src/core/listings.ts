// Which binding a key has in a scope, and which scope owns its instance.
import type { BindingRecord, Listing, ScopeRecord } from './model.ts';
import { bindingRecordOf } from './public-binding.ts';

export const addListing = (
  home: ScopeRecord,
  binding: BindingRecord,
  overridden?: Listing,
  earlier = overridden,
): Listing => {
  const listing: Listing = {
    binding,
    home,
    overridden,
    earlier,
    instance: undefined,
    shadowed: false,
    carried: false,
    depListings: undefined,
  };
  (home.listings ??= new Map()).set(binding.key, listing);
  const inRoot = home.parent && find(home.root, binding.key);
  if (inRoot) inRoot.shadowed = true;
  return listing;
};

/** The nearest listing of a key. If no scope binds it, the root lists the binding that it carries. */
export function find(scope: ScopeRecord, key: unknown): Listing | undefined {
  for (let at: ScopeRecord | undefined = scope; at; at = at.parent) {
    const found = at.listings?.get(key);
    if (found) return found;
  }
  // A subclass inherits its parent's static `binding`, which is for the parent's key.
  const binding = bindingRecordOf((key as { binding?: unknown } | undefined)?.binding);
  if (!binding || binding.key !== key) return undefined;
  const listing = addListing(scope.root, binding);
  listing.carried = true;
  return listing;
}

/** The scope that owns what `scope` asks for, or `undefined` if no scope around it can. */
export function ownerOf({ binding, home }: Listing, scope: ScopeRecord): ScopeRecord | undefined {
  if (binding.lifetime === 'singleton') return home;
  let owner: ScopeRecord | undefined = scope;
  if (binding.in) {
    while (owner && owner !== binding.highestOwner && !binding.in.includes(owner.name!)) {
      owner = owner.parent;
    }
  }
  return owner?.isContainer && binding.lifetime === 'scoped' ? undefined : owner;
}
