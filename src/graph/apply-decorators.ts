// When a scope is created, this lists layers (see layer.ts) for the keys whose decoration differs
// from the parent's. There are three such cases:
//
// 1. The scope adds a decorator. It goes around every listing of the key that the scope sees.
// 2. The scope binds a key that is decorated above. The new listing gets the inherited decorators.
// 3. The scope binds or decorates an alias's target. The alias may now have another lifetime, so
//    any layers around it are made again.
import { share } from '../core/basics/shared.ts';
import { listingsOf } from '../core/lookup/all-listings.ts';
import { find } from '../core/lookup/listings.ts';
import { addListing, movedTo } from '../core/storage/tables.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { ApplyDecorators, BindingRecord, Listing, ScopeRecord } from '../core/types/model.ts';
import { decoratedAliases, decorators, type DecoratorInForce } from './decorators-in-force.ts';
import { createLayer, innermost, wrapped } from './layer.ts';

const originals = /* @__PURE__ */ share(
  'originals',
  /* @__PURE__ */ new WeakMap<Listing, Listing>(),
);

/** The listing from a scope above that this one was made again from (case 3), or else itself. */
export const originalOf = (listing: Listing): Listing => originals.get(listing) ?? listing;

export const applyDecorators: ApplyDecorators = (scope, bindings) => {
  const changedKeys = new Set<AnyKey>();
  for (const binding of bindings) {
    const { key } = binding;
    if (binding.applyDecorators) {
      // A decorator that is listed twice, as part of a shared module, applies once.
      if (decorators.seenBy(scope, key).some(({ decorator }) => decorator === binding)) continue;
      decorators.append(scope, key, {
        decorator: binding,
        home: scope,
        sharedLayers: new WeakMap(),
      });
    }
    changedKeys.add(key);
  }
  const affected = [...changedKeys].flatMap((key) => [key, ...decoratedAliases.seenBy(scope, key)]);
  for (const key of new Set(affected)) listLayers(scope, key, changedKeys);
};

/** Lists a key's layers in `scope`, as a new chain of listings with one entry for each old one. */
function listLayers(scope: ScopeRecord, key: AnyKey, changedKeys: Set<AnyKey>): void {
  const inForce = decorators.seenBy(scope, key);
  if (!inForce.length) return;
  const inherited = decorators.seenBy(scope.parent, key);
  const added = inForce.slice(inherited.length);
  // All are traced first, as listing a layer changes what the key itself leads to.
  const traces = listingsOf(scope, key).map((listing) => trace(scope, listing));
  let chain: Listing | undefined;

  for (const { listing, bare, source, aliasTargets } of traces) {
    for (const target of aliasTargets) {
      if (!decoratedAliases.seenBy(scope, target).includes(key)) {
        decoratedAliases.append(scope, target, key);
      }
    }
    const list = (binding: BindingRecord): Listing =>
      Object.assign(addListing(scope, binding, chain), { carried: bare.carried });
    const wrap = (inner: Listing, each: DecoratorInForce): Listing =>
      list(
        bare.binding.in
          ? sharedLayer(each, inner)
          : createLayer(each.decorator, inner, source, scope),
      );

    const isOwn = listing.home === scope;
    const isRetargeted = [...aliasTargets].some((target) => changedKeys.has(target));
    // Any other listing comes from above, and has the inherited decorators around it already.
    let outermost = isOwn || isRetargeted ? inherited.reduce(wrap, bare) : listing;
    // Say `all` lists an alias and then a singleton. If the alias has just been made again, the
    // singleton still points to the old one, and has to be listed again on top of the new one.
    if (!added.length && outermost.overridden !== chain) outermost = list(sameInstances(outermost));
    if (!isOwn && outermost !== listing) originals.set(outermost, originalOf(listing));
    chain = added.reduce(wrap, outermost);
  }
}

interface Trace {
  readonly listing: Listing;
  /** The listing without its layers. */
  readonly bare: Listing;
  /** The listing that builds the instance: `bare`, or the end of its aliases if there is one. */
  readonly source: Listing | undefined;
  /** The keys that those aliases pass. */
  readonly aliasTargets: Set<AnyKey>;
}

function trace(scope: ScopeRecord, listing: Listing): Trace {
  const bare = innermost(listing);
  const aliasTargets = new Set<AnyKey>();
  let source: Listing | undefined = bare;
  while (source?.binding.forward) {
    const target = source.binding.deps[0] as AnyKey;
    // Aliases in a circle have no source. Resolving one reports the cycle.
    const next: Listing | undefined = aliasTargets.has(target) ? undefined : find(scope, target);
    aliasTargets.add(target);
    source = next && innermost(next);
  }
  return { listing, bare, source, aliasTargets };
}

/**
 * An owner keeps instances by binding. Two forms that list one binding with `in: 'page'` share its
 * instance, and have to share the layer's binding to share the wrapper too.
 */
function sharedLayer(inForce: DecoratorInForce, inner: Listing): BindingRecord {
  const { decorator, home, sharedLayers } = inForce;
  if (!sharedLayers.has(inner.binding)) {
    // The layer outlasts the scope that listed the binding first, and must not keep that in memory.
    const detached = inner.home.depth > home.depth ? movedTo(inner, home) : inner;
    sharedLayers.set(inner.binding, createLayer(decorator, detached, innermost(inner), home));
  }
  return sharedLayers.get(inner.binding)!;
}

/** A binding that gives the instances of `listing` from another place in a chain. */
function sameInstances(listing: Listing): BindingRecord {
  const { binding } = listing;
  // A singleton is kept by its listing, so a second listing has to forward to the first.
  if (binding.lifetime !== 'singleton') return binding;
  const inner = wrapped(listing);
  return {
    ...binding,
    lifetime: 'transient',
    eager: false,
    deps: [inner],
    forward: inner.resolveIn,
  };
}
