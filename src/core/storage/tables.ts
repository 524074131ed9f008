// A scope keeps its listings in a hash table whose slots are chains, newest first.
import type { BindingRecord, Listing, ScopeRecord } from '../types/model.ts';
import { hashOf } from './hash.ts';

type Table = (Listing | undefined)[];

/** A root also lists the bindings that keys carry, and cannot know how many of those will come. */
const LEAST_IN_ROOT = 127;

/** A table in which nothing is found. */
export const NO_LISTINGS: Table = [undefined];

let listingCount = 0;

/** Gives a scope an empty table that is big enough for `count` listings, so that it never grows. */
export function createTable(scope: ScopeRecord, count: number): void {
  const least = scope.parent ? count : Math.max(count, LEAST_IN_ROOT);
  // oxlint-disable-next-line unicorn/no-new-array
  scope.listings = new Array(1 << (32 - Math.clz32(least)));
  if (!scope.parent) scope.rootListings = scope.listings;
}

function findIn(table: Table, key: unknown, hash: number): Listing | undefined {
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

/** The listing that a scope itself has for the key of `binding`. */
export const ownListingFor = (scope: ScopeRecord, binding: BindingRecord): Listing | undefined =>
  findIn(scope.listings!, binding.key, binding.hash);

/** The listing of a key in `scope`, or else in the nearest scope above that has one. */
export function nearestListing(scope: ScopeRecord, key: unknown): Listing | undefined {
  const hash = hashOf(key);
  for (let at: ScopeRecord | undefined = scope; at !== undefined; at = at.parent) {
    const found = at.listings && findIn(at.listings, key, hash);
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * The listing of a key that only the root has ever bound, as is true of most keys. Finding it takes
 * one lookup at any depth. For other keys, and in a disposed scope, this gives nothing.
 */
export function rootOnlyListing(scope: ScopeRecord, key: unknown): Listing | undefined {
  const found = findIn(scope.rootListings, key, hashOf(key));
  return found === undefined || found.shadowed === true ? undefined : found;
}

/** `rootOnlyListing` for one of the `deps` of a listing, which remembers the answers. */
export function rootOnlyListingOfDep(
  listing: Listing,
  index: number,
  owner: ScopeRecord,
): Listing | undefined {
  // The root lists a carried binding only once it has been asked for, so a gap is looked up again.
  const found = ((listing.depListings ??= [])[index] ??= nearestListing(
    owner.root,
    listing.binding.deps[index],
  ));
  return found === undefined || found.shadowed === true || owner.disposed === true
    ? undefined
    : found;
}

/** All that a scope lists, in order, with the bindings that later ones override or wrap. */
export function listedBy({ listings = [] }: ScopeRecord): Listing[] {
  const all: Listing[] = [];
  for (let each of listings) for (; each; each = each.nextInTable) all.push(each);
  return all.sort((a, b) => a.serial - b.serial);
}

/** A WeakMap key that lives as long as the listings of a scope. It has none if it lists nothing. */
export const whileListingsLast = (scope: ScopeRecord): object | undefined => scope.listings;

/** A copy of a listing for another home. It keeps neither its old home nor that one's listings alive. */
export const movedTo = (listing: Listing, home: ScopeRecord): Listing => ({
  ...listing,
  home,
  overridden: undefined,
  nextInTable: undefined,
});
