// Where an owner keeps its instances: a singleton in its listing, and a scoped one in a bucket.
import type { BindingRecord, Instance, Listing, ScopeRecord } from '../types/model.ts';
import { forgetValues } from './class-values.ts';
import { disposalOrderOf } from './disposal-list.ts';
import { scopesFrom } from './scope-tree.ts';
import { listedBy } from './tables.ts';

// A scope spreads its scoped instances over 16 short chains. They cost far less to allocate than a
// Map, and unlike an array with a slot per binding they do not grow with the container. The number
// has no name because some bundlers turn a constant into a variable, which slows a scope by 4%.
// oxlint-disable-next-line unicorn/no-new-array
const newBuckets = (): (Instance | undefined)[] => new Array(16);
const bucketOf = (binding: BindingRecord): number => binding.hash & 15;

/** The instance of a scoped binding that a scope owns, whether or not it has loaded. */
export function keptBy({ buckets }: ScopeRecord, binding: BindingRecord): Instance | undefined {
  let kept = buckets?.[bucketOf(binding)];
  while (kept !== undefined && kept.binding !== binding) kept = kept.nextInBucket;
  return kept;
}

export function keep(listing: Listing, instance: Instance): Instance {
  const { binding, owner } = instance;
  if (binding.lifetime === 'singleton') {
    listing.instance = instance;
  } else {
    const buckets = (owner.buckets ??= newBuckets());
    instance.nextInBucket = buckets[bucketOf(binding)];
    buckets[bucketOf(binding)] = instance;
  }
  return instance;
}

/** Undoes `keep`, so that the next to ask gets a new instance. */
export function forget(listing: Listing | undefined, instance: Instance): void {
  const { buckets } = instance.owner;
  const bucket = bucketOf(instance.binding);
  if (listing) listing.instance = undefined;
  if (buckets?.[bucket] === instance) buckets[bucket] = instance.nextInBucket;
  for (let at = buckets?.[bucket]; at; at = at.nextInBucket) {
    if (at.nextInBucket === instance) at.nextInBucket = instance.nextInBucket;
  }
}

/** Takes a finished instance from its owner, which stays open. It does not dispose the instance. */
export function evict(instance: Instance): void {
  const { owner } = instance;
  const listing = listedBy(owner).find((each) => each.instance === instance);
  forget(listing, instance);
  scopesFrom(owner).forEach(forgetValues);
}

/** All that a scope keeps or has to dispose. Those that need disposal come last, oldest first. */
export function instancesOf(scope: ScopeRecord): Instance[] {
  const found = new Set(disposalOrderOf(scope));
  for (let kept of scope.buckets ?? []) for (; kept; kept = kept.nextInBucket) found.add(kept);
  for (const { instance } of listedBy(scope).reverse()) if (instance) found.add(instance);
  return [...found].reverse();
}

/** A WeakMap key that lives as long as the scoped instances of a scope. */
export const whileInstancesLast = (scope: ScopeRecord): object => (scope.buckets ??= newBuckets());
