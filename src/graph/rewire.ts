// Puts the decorators in force around the bindings of each new scope.
import type { AnyKey } from '../core/keys.ts';
import type { Recipe, Registration, Rewire } from '../core/model.ts';
import { find, register } from '../core/registry.ts';
import type { ScopeNode } from '../core/scope.ts';
import { registrationsOf } from './all.ts';
import { baseOf, layer, wrapped } from './layer.ts';

/** A decorator, and the outermost scope that lists it. */
interface Listing {
  readonly decorator: Recipe;
  readonly home: ScopeNode;
  /** Its layer around each binding with `in`, whose instance the scopes that list it share. */
  readonly shared: WeakMap<Recipe, Recipe>;
}

/** Lists by key, to which a scope adds for itself and those below it. */
type Inherited<T> = WeakMap<ScopeNode, Map<AnyKey, readonly T[]>>;

/** The decorators of a key, innermost first. */
const listings: Inherited<Listing> = /* @__PURE__ */ new WeakMap();
/** The decorated aliases that lead to a key or through it. */
const followers: Inherited<AnyKey> = /* @__PURE__ */ new WeakMap();

const originals = /* @__PURE__ */ new WeakMap<Registration, Registration>();

/** The registration that this one stands in for, below a scope that redirected an alias. */
export const originalOf = (registration: Registration): Registration =>
  originals.get(registration) ?? registration;

function read<T>(lists: Inherited<T>, scope: ScopeNode | undefined, key: AnyKey): readonly T[] {
  for (; scope; scope = scope.parent) {
    const found = lists.get(scope)?.get(key);
    if (found) return found;
  }
  return [];
}

function append<T>(lists: Inherited<T>, scope: ScopeNode, key: AnyKey, item: T): void {
  const own = lists.get(scope) ?? new Map<AnyKey, readonly T[]>();
  lists.set(scope, own.set(key, [...read(lists, scope, key), item]));
}

export const rewire: Rewire = (scope, recipes) => {
  const changed = new Set<AnyKey>();
  for (const binding of recipes) {
    const { key } = binding;
    if (binding.rewire) {
      if (read(listings, scope, key).some(({ decorator }) => decorator === binding)) continue;
      append(listings, scope, key, { decorator: binding, home: scope, shared: new WeakMap() });
    }
    changed.add(key);
  }
  const affected = [...changed].flatMap((key) => [key, ...read(followers, scope, key)]);
  for (const key of new Set(affected)) decorateKey(scope, key, changed);
};

function decorateKey(scope: ScopeNode, key: AnyKey, changed: Set<AnyKey>): void {
  const inForce = read(listings, scope, key);
  if (!inForce.length) return;
  const inherited = read(listings, scope.parent, key);
  // All are followed first, as registering a layer changes what the key itself leads to.
  const routes = registrationsOf(scope, key).map((each) => follow(scope, each));
  let previous: Registration | undefined;
  for (const { registration, base, source, through } of routes) {
    for (const target of through) {
      if (!read(followers, scope, target).includes(key)) append(followers, scope, target, key);
    }
    const wrap = (inner: Registration, listing: Listing): Registration => {
      const binding = base.binding.in
        ? sharedLayer(listing, inner)
        : layer(listing.decorator, inner, source, scope);
      return register(scope, binding, previous);
    };
    // A binding from above carries the inherited decorators already, unless it is an alias that
    // means something else here.
    const isOwn = registration.home === scope;
    const anew = isOwn || [...through].some((target) => changed.has(target));
    let outer = anew ? inherited.reduce(wrap, base) : registration;
    if (inherited.length === inForce.length && outer.previous !== previous) {
      outer = register(scope, sameAs(outer), previous);
    }
    if (!isOwn && outer !== registration) originals.set(outer, originalOf(registration));
    previous = inForce.slice(inherited.length).reduce(wrap, outer);
  }
}

/** Follows layers to their `base`, and aliases `through` keys to the `source` of the instance. */
function follow(scope: ScopeNode, registration: Registration) {
  const base = baseOf(registration);
  const through = new Set<AnyKey>();
  let source: Registration | undefined = base;
  while (source?.binding.forward) {
    const target = source.binding.deps[0] as AnyKey;
    const next: Registration | undefined = through.has(target) ? undefined : find(scope, target);
    through.add(target);
    source = next && baseOf(next);
  }
  return { registration, base, source, through };
}

function sharedLayer({ decorator, home, shared }: Listing, inner: Registration): Recipe {
  if (!shared.has(inner.binding)) {
    // The layer outlasts the scope that listed the binding first, and must not keep it.
    const detached =
      inner.home.depth > home.depth
        ? { ...inner, home, previous: undefined, next: undefined }
        : inner;
    shared.set(inner.binding, layer(decorator, detached, baseOf(inner), home));
  }
  return shared.get(inner.binding)!;
}

/** A binding that gives the same instances, for a place after one that was layered anew. */
function sameAs(registration: Registration): Recipe {
  const { binding } = registration;
  if (binding.lifetime !== 'singleton') return binding;
  const inner = wrapped(registration);
  return { ...binding, lifetime: 'transient', eager: false, deps: [inner], forward: inner.relate };
}
