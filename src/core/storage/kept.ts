// Where an owner keeps its instances: a singleton in its listing, and a scoped one in a bucket.
import { inDevelopment } from '../dev/development.ts';
import type { BindingRecord, Instance, Listing, ScopeRecord } from '../types/model.ts';

// A scope spreads its scoped instances over 16 short chains. They cost far less to allocate than a
// Map, and unlike an array with a slot per binding they do not grow with the container. The number
// has no name because some bundlers turn a constant into a variable, which slows a scope by 4%.
// oxlint-disable-next-line unicorn/no-new-array
const newBuckets = (): (Instance | undefined)[] => new Array(16);
const bucketOf = (binding: BindingRecord): number => binding.hash & 15;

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

/** A failure is not kept. This handler is the first, so whoever hears of it can try again. */
export function forgetOnFailure(
  listing: Listing,
  instance: Instance,
  pending: Promise<void>,
): void {
  instance.unstarted = true;
  (instance.pending = pending).catch(() => {
    const { buckets } = instance.owner;
    const bucket = bucketOf(instance.binding);
    listing.instance = instance.askedIn = undefined;
    if (buckets?.[bucket] === instance) buckets[bucket] = instance.nextInBucket;
    for (let at = buckets?.[bucket]; at; at = at.nextInBucket) {
      if (at.nextInBucket === instance) at.nextInBucket = instance.nextInBucket;
    }
  });
  inDevelopment('tell', 'wait', instance);
}
