// From a key to its instance: `resolve` finds the listing, `instanceOf` returns what is kept for it,
// and otherwise `build` finds the owner and resolves the deps. It then constructs a plain class
// itself, and hands all else over to construct.ts.
//
// This is the hot path. It compares with `undefined` and `true`, as V8 spends a dozen instructions
// on the truthiness of a value, and keeps rare cases in functions of their own so that it inlines.
import { isRelationship } from '../basics/kinds.ts';
import { disposeMethodName } from '../basics/methods.ts';
import { state } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { disposed, notKey } from '../errors.ts';
import { find, ownerOf } from '../lookup/listings.ts';
import { forget, keep, keptBy } from '../storage/kept.ts';
import { rootOnlyListing, rootOnlyListingOfDep } from '../storage/tables.ts';
import { isKey } from '../types/keys.ts';
import type {
  Instance,
  KeyOrRelationship,
  Listing,
  OnTransient,
  Result,
  ScopeRecord,
} from '../types/model.ts';
import { newBuild, notBound, notOwnable, pathTo } from './builds.ts';
import {
  complete,
  construct,
  constructWhenLoaded,
  instantiate,
  setValue,
  throwAway,
} from './construct.ts';
import { fail } from './discard.ts';

/** What a key or a relationship gives in a scope. Begins every build that this takes. */
export function resolve(
  scope: ScopeRecord,
  key: KeyOrRelationship,
  onTransient?: OnTransient,
): Result {
  const inRoot = rootOnlyListing(scope, key);
  return inRoot === undefined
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
  inDevelopment((dev) => dev.tell('miss', scope, key));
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
    : build(listing, scope, kept, onTransient);
}

/** Builds the instance, unless an owner further up keeps it or a build of it is in flight. */
function build(
  listing: Listing,
  scope: ScopeRecord,
  kept: Instance | undefined,
  onTransient?: OnTransient,
): Result {
  const { binding } = listing;
  const isTransient = binding.lifetime === 'transient';
  const owner = isTransient ? scope : ownerOf(listing, scope);
  if (owner === undefined) {
    inDevelopment((dev) => dev.tell('noOwner', scope, listing));
    throw notOwnable(listing, scope);
  }
  if (isTransient) {
    if (binding.forward !== undefined) return binding.forward(scope, onTransient);
    onTransient?.(binding);
  } else if (owner !== scope) {
    kept ??= keptBy(owner, binding);
    if (kept !== undefined && kept.pending === undefined) return kept;
  }
  // Joining a build in flight can close a cycle just as beginning one can, so both are checked.
  const instance = newBuild(binding, owner, scope);
  if (kept !== undefined) return kept;

  const { asker, inputs } = instance;
  const { deps } = binding;
  const { running, valueCount } = state;
  if (state.observer !== undefined) inDevelopment((dev) => dev.tell('begin', instance));
  running.build = instance;
  try {
    let waits = false;
    for (let i = 0; i < inputs.length; i++) {
      const inRoot = rootOnlyListingOfDep(listing, i, owner);
      const input = (inputs[i] =
        inRoot === undefined ? resolveFromNearest(owner, deps[i]!) : instanceOf(inRoot, owner));
      // A pending result is always unstarted, so most inputs need this one check.
      if (input.unstarted === true) {
        instance.unstarted = true;
        if (input.pending !== undefined) waits = true;
      }
    }
    if (
      waits ||
      binding.isPlainClass === false ||
      owner.disposed === true ||
      state.observer !== undefined ||
      state.isolation?.(instance) !== undefined
    ) {
      const pending = (waits ? constructWhenLoaded : construct)(instance, valueCount);
      if (pending !== undefined) forgetOnFailure(listing, instance, pending);
    } else {
      // This is all that `construct` would do here. Calling it makes transients a sixth slower.
      const value = instantiate(binding.class!, inputs);
      if (instance.waitsFor !== undefined) throwAway(value);
      const disposer = disposeMethodName(value);
      if (disposer !== undefined || (owner.disposed as boolean) === true) {
        setValue(instance, valueCount, value, disposer);
        complete(instance);
      } else {
        instance.value = value;
        instance.pending = instance.asker = instance.askedIn = undefined;
      }
    }
  } catch (error) {
    // A `finally` would slow every build. This comes first, as the stack may have no room for a call.
    running.build = asker;
    if (instance.waitsFor === undefined) {
      inDevelopment((dev) => dev.tell('fail', instance, error));
      fail(instance);
      throw error;
    }
    forgetOnFailure(listing, instance, constructWhenLoaded(instance, valueCount));
  }
  running.build = asker;
  inDevelopment((dev) => dev.checkBuilt(listing, instance));
  return isTransient ? instance : keep(listing, instance);
}

/** Marks a build as pending. If it fails, its owner forgets it before any asker hears of that. */
function forgetOnFailure(listing: Listing, instance: Instance, pending: Promise<void>): void {
  instance.unstarted = true;
  (instance.pending = pending).catch(() => {
    forget(listing, instance);
    fail(instance);
  });
  inDevelopment((dev) => dev.tell('wait', instance));
}
