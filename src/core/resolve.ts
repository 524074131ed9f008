// From a key to its instance: `resolve` finds the listing, `instanceOf` finds the owner and what it
// keeps, and `build` resolves the deps and hands over to construct.ts.
//
// This is the hot path. It compares with `undefined` and `true`, as V8 spends a dozen instructions
// on the truthiness of a value, and keeps rare cases in functions of their own so that it inlines.
import { newBuild, notBound, notOwnable, pathTo } from './builds.ts';
import { construct, constructWhenLoaded } from './construct.ts';
import { inDevelopment } from './development.ts';
import { disposed, notKey } from './errors.ts';
import { hashOf } from './hash.ts';
import { isKey } from './keys.ts';
import { isRelationship } from './kinds.ts';
import { find, findIn, ownerOf } from './listings.ts';
import type {
  BindingRecord,
  Instance,
  KeyOrRelationship,
  Listing,
  OnTransient,
  Result,
  ScopeRecord,
} from './model.ts';
import { state } from './shared.ts';

/** What a key or a relationship gives in a scope. Begins every build that this takes. */
export function resolve(
  scope: ScopeRecord,
  key: KeyOrRelationship,
  onTransient?: OnTransient,
): Result {
  // Most keys are bound in the root alone, and cost one lookup at any depth.
  const inRoot = findIn(scope.rootListings, key, hashOf(key));
  return inRoot === undefined || inRoot.shadowed === true
    ? resolveFromNearest(scope, key, onTransient)
    : instanceOf(inRoot, scope, onTransient);
}

function resolveFromNearest(
  scope: ScopeRecord,
  key: KeyOrRelationship,
  onTransient?: OnTransient,
): Result {
  if (scope.disposed) throw disposed(scope, isKey(key) ? pathTo(key) : []);
  const listing = find(scope, key);
  if (listing !== undefined) return instanceOf(listing, scope, onTransient);
  if (isRelationship(key)) return key.resolveIn(scope, onTransient);
  inDevelopment('tell', 'miss', scope, key);
  throw isKey(key) ? notBound(key, scope) : notKey('The argument', key);
}

/** The instance of one listing for a scope: the one that its owner keeps, or a new one. */
export function instanceOf(
  listing: Listing,
  scope: ScopeRecord,
  onTransient?: OnTransient,
): Result {
  const kept = listing.instance ?? keptBy(scope, listing.binding);
  return kept !== undefined && kept.pending === undefined
    ? kept
    : instanceFromOwner(listing, scope, kept, onTransient);
}

function instanceFromOwner(
  listing: Listing,
  scope: ScopeRecord,
  kept: Instance | undefined,
  onTransient?: OnTransient,
): Result {
  const { binding } = listing;
  if (binding.lifetime === 'transient') {
    if (binding.forward !== undefined) return binding.forward(scope, onTransient);
    onTransient?.(binding);
    return build(listing, newBuild(binding, scope, scope));
  }
  const owner = ownerOf(listing, scope);
  if (owner === undefined) {
    inDevelopment('tell', 'noOwner', scope, listing);
    throw notOwnable(listing, scope);
  }
  if (owner !== scope) kept ??= keptBy(owner, binding);
  if (kept !== undefined && kept.pending === undefined) return kept;
  // Joining a build in flight can close a cycle just as beginning one can, so both are checked.
  const instance = newBuild(binding, owner, scope);
  return kept ?? keep(listing, build(listing, instance));
}

function build(listing: Listing, instance: Instance): Instance {
  const { binding, owner, asker, inputs } = instance;
  const { deps } = binding;
  if (state.observer !== undefined) inDevelopment('tell', 'begin', instance);
  state.build = instance;
  try {
    let waits = false;
    for (let i = 0; i < deps.length; i++) {
      const inRoot = (listing.depListings ??= listingsInRoot(deps, owner))[i];
      const input = (inputs[i] =
        inRoot === undefined || inRoot.shadowed === true || owner.disposed === true
          ? resolveFromNearest(owner, deps[i]!)
          : instanceOf(inRoot, owner));
      if (input.unstarted === true) instance.unstarted = true;
      if (input.pending !== undefined) waits = true;
    }
    instance.pending = waits ? constructWhenLoaded(instance) : construct(instance);
    if (instance.pending !== undefined) forgetOnFailure(listing, instance);
    return instance;
  } catch (error) {
    inDevelopment('tell', 'fail', instance, error);
    instance.askedIn = undefined;
    throw error;
  } finally {
    state.build = asker;
  }
}

const listingsInRoot = (
  deps: readonly KeyOrRelationship[],
  scope: ScopeRecord,
): (Listing | undefined)[] => deps.map((key) => find(scope.root, key));

// A scope spreads its scoped instances over this many short chains. They cost far less to allocate
// than a Map, and unlike an array with a slot per binding they do not grow with the container.
const BUCKETS = 16;

const bucketOf = (binding: BindingRecord): number => binding.hash & (BUCKETS - 1);

function keptBy({ buckets }: ScopeRecord, binding: BindingRecord): Instance | undefined {
  let kept = buckets?.[bucketOf(binding)];
  while (kept !== undefined && kept.binding !== binding) kept = kept.nextInBucket;
  return kept;
}

function keep(listing: Listing, instance: Instance): Instance {
  const { binding, owner } = instance;
  if (binding.lifetime === 'singleton') {
    listing.instance = instance;
  } else {
    // oxlint-disable-next-line unicorn/no-new-array
    const buckets = (owner.buckets ??= new Array(BUCKETS));
    instance.nextInBucket = buckets[bucketOf(binding)];
    buckets[bucketOf(binding)] = instance;
  }
  return instance;
}

/** A failure is not kept. This handler is the first, so whoever hears of it can try again. */
function forgetOnFailure(listing: Listing, instance: Instance): void {
  instance.unstarted = true;
  instance.pending!.catch(() => {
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
