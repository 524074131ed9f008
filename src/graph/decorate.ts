import type { Arguments, CommonOptions, TakesAll } from '../core/binding-types.ts';
import { asBinding, recipe } from '../core/bindings.ts';
import { isThenable } from '../core/disposal.ts';
import { invalid } from '../core/errors.ts';
import type { AnyKey, Key } from '../core/keys.ts';
import type { Recipe, Registration, Relation, Rewire } from '../core/model.ts';
import { observer } from '../core/observer.ts';
import { claims, disposeMethodOf, isObject } from '../core/ownership.ts';
import { find, ownerOf, register } from '../core/registry.ts';
import { obtain } from '../core/resolve.ts';
import type { ScopeNode } from '../core/scope.ts';
import type { Binding, Dependency } from '../core/types.ts';
import { registrationsOf } from './all.ts';
import { ownerScope } from './owner.ts';
import { asKey, asNeed } from './relation.ts';

/** The first dependency of a layer: what it wraps. */
export interface Wrapped extends Relation {
  readonly kind: 'wrapped';
  readonly inner: Registration;
  readonly decorator: Recipe;
}

/** What a binding wraps, if it is a decorator's layer. */
export const wrappedBy = ({ deps: [first] }: Recipe): Wrapped | undefined =>
  (first as Relation | undefined)?.kind === 'wrapped' ? (first as Wrapped) : undefined;

/**
 * Wraps what a key resolves to, in the scope that lists this and below it. `wrap` gets the
 * instance and then its own `deps`, and may be async. Of several decorators the last is outermost.
 */
export function decorate<
  T,
  F extends (inner: NoInfer<T>, ...args: Arguments<D>) => NoInfer<T> | PromiseLike<NoInfer<T>>,
  const D extends readonly Dependency[] = [],
>(
  key: Key<T>,
  wrap: F,
  options?: { readonly deps?: D } & CommonOptions<NoInfer<T>>,
  ...surplusDeps: D extends readonly []
    ? []
    : unknown extends TakesAll<F, [T, ...D]>
      ? []
      : [TakesAll<F, [T, ...D]>]
): Binding;
export function decorate(key: AnyKey, wrap: unknown, options?: object): Binding {
  asKey(key, 'decorate');
  if (typeof wrap !== 'function') throw invalid(`The decorator of ${key.name} is not a function`);
  const factory = wrap as Recipe['factory'];
  const decorator = { ...recipe('transient', key, { ...options, factory }), rewire };
  observer?.('bind', decorator);
  return asBinding(decorator);
}

/** The decorators in force in each scope that lists any, by key and innermost first. */
const listed = /* @__PURE__ */ new WeakMap<ScopeNode, Map<AnyKey, Set<Recipe>>>();

function decoratorsOf(scope: ScopeNode | undefined, key: AnyKey): Set<Recipe> | undefined {
  for (; scope; scope = scope.parent) {
    const found = listed.get(scope)?.get(key);
    if (found) return found;
  }
  return undefined;
}

/** Replaces the bindings that a new scope decorates or overrides with layered ones. */
const rewire: Rewire = (scope, recipes) => {
  const own = new Map<AnyKey, Set<Recipe>>();
  for (const binding of recipes) {
    if (!binding.rewire) continue;
    const decorators = own.get(binding.key) ?? new Set(decoratorsOf(scope.parent, binding.key));
    own.set(binding.key, decorators.add(binding));
  }
  if (own.size) listed.set(scope, own);

  for (const key of new Set(recipes.map((binding) => binding.key))) {
    const decorators = decoratorsOf(scope, key);
    if (!decorators) continue;
    const inherited = decoratorsOf(scope.parent, key);
    const added = [...decorators].filter((decorator) => !inherited?.has(decorator));
    let previous: Registration | undefined;
    for (const registration of registrationsOf(scope, key)) {
      // A binding from above carries the inherited decorators already.
      const layers = registration.home === scope ? [...decorators] : added;
      previous = layers.reduce(
        (inner, decorator) => register(scope, layer(scope, inner, decorator), previous),
        registration,
      );
    }
  }
};

function layer(scope: ScopeNode, inner: Registration, decorator: Recipe): Recipe {
  const wrapped: Wrapped = {
    kind: 'wrapped',
    key: decorator.key,
    targets: [],
    inner,
    decorator,
    relate: (owner) => obtain(inner, owner),
  };
  const source = lifetimeSource(scope, inner);
  const { lifetime = 'scoped', in: names } = source?.binding ?? {};
  const wrap = decorator.factory!;
  return {
    ...decorator,
    rewire: undefined,
    lifetime,
    in: names,
    // A child's layer is the child's, also around an instance that a scope above it owns.
    ceiling: names && ownerOf(source!, scope) ? scope : undefined,
    eager: inner.binding.eager,
    // Only for messages: the factory takes precedence.
    class: inner.binding.class,
    deps: [wrapped, asNeed(ownerScope), ...decorator.deps],
    factory(value, owner, ...args) {
      const outer = wrap(value, ...args);
      const finish = (made: unknown): unknown => {
        if (decorator.dispose === undefined && forwardsDisposal(made, value, inner.binding)) {
          claims.set(made, owner as ScopeNode);
        }
        return made;
      };
      return isThenable(outer) ? outer.then(finish) : finish(outer);
    },
  };
}

/** The binding whose lifetime a layer takes: an alias has none of its own. */
function lifetimeSource(scope: ScopeNode, inner: Registration): Registration | undefined {
  const seen = new Set<Registration>();
  let source: Registration | undefined = inner;
  while (source?.binding.forward && !seen.has(source)) {
    seen.add(source);
    source = find(scope, source.binding.deps[0]);
  }
  return source;
}

/** Whether a wrapper only passes on the dispose method of what it wraps, as a spread or proxy does. */
function forwardsDisposal(outer: unknown, inner: unknown, innerBinding: Recipe): outer is object {
  const method = disposeMethodOf(outer);
  if (!method || !isObject(outer) || outer === inner || method !== disposeMethodOf(inner)) {
    return false;
  }
  // Two layers of one wrapper class share the method too, but each has state of its own.
  const prototype: unknown = Object.getPrototypeOf(outer);
  const sameClass = prototype === Object.getPrototypeOf(inner) && disposeMethodOf(prototype);
  const fields = Reflect.ownKeys(outer) as never[];
  const sameState =
    fields.length > 0 && fields.every((key) => outer[key] === (inner as object)[key]);
  return !(wrappedBy(innerBinding) && sameClass && !sameState);
}
