// Which binding a key has in a scope, and which scope owns its instance.
import { hashOf } from '../storage/hash.ts';
import type { BindingRecord, Listing, ScopeRecord } from '../types/model.ts';
import { bindingRecordOf } from './public-binding.ts';

let listingCount = 0;

/** A table that is big enough for this many listings, so that it never has to grow. */
export const createTable = (count: number): (Listing | undefined)[] =>
  // oxlint-disable-next-line unicorn/no-new-array
  new Array(1 << (32 - Math.clz32(count)));

/** A table in which nothing is found. */
export const NO_LISTINGS = [undefined];

export function findIn(
  table: (Listing | undefined)[],
  key: unknown,
  hash: number,
): Listing | undefined {
  let found = table[hash & (table.length - 1)];
  while (found !== undefined && found.key !== key) found = found.nextInTable;
  return found;
}

export function addListing(
  home: ScopeRecord,
  binding: BindingRecord,
  overridden?: Listing,
): Listing {
  const { key, hash } = binding;
  const table = home.listings!;
  const slot = hash & (table.length - 1);
  const inRoot = home.parent && findIn(home.root.listings!, key, hash);
  if (inRoot) inRoot.shadowed = true;
  const nextInTable = table[slot];
  const serial = listingCount++;
  return (table[slot] = {
    instance: undefined,
    shadowed: false,
    carried: false,
    depListings: undefined,
    serial,
    binding,
    home,
    key,
    overridden,
    nextInTable,
  });
}

/** The nearest listing of a key. If no scope binds it, the root lists the binding that it carries. */
export function find(scope: ScopeRecord, key: unknown, hash = hashOf(key)): Listing | undefined {
  for (let at: ScopeRecord | undefined = scope; at !== undefined; at = at.parent) {
    const found = at.listings && findIn(at.listings, key, hash);
    if (found !== undefined) return found;
  }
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
