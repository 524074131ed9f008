// A layer is a binding that applies one decorator to one other binding.
import { Claim } from '../core/claims.ts';
import { isThenable } from '../core/disposal.ts';
import type { Recipe, Registration, Relation } from '../core/model.ts';
import { disposeMethodOf, isObject } from '../core/ownership.ts';
import { ownerOf } from '../core/registry.ts';
import { obtain } from '../core/resolve.ts';
import type { ScopeNode } from '../core/scope.ts';

/** The first dependency of a layer: what it wraps. */
export interface Wrapped extends Relation {
  readonly kind: 'wrapped';
  readonly inner: Registration;
}

export const wrapped = (inner: Registration): Wrapped => ({
  kind: 'wrapped',
  key: inner.binding.key,
  targets: [],
  inner,
  relate: (owner, onTransient) => obtain(inner, owner, onTransient),
});

/** What a binding wraps, if it is a layer. */
export const wrappedBy = ({ deps: [first] }: Recipe): Wrapped | undefined =>
  (first as Relation | undefined)?.kind === 'wrapped' ? (first as Wrapped) : undefined;

/** The binding inside all the layers. */
export function baseOf(registration: Registration): Registration {
  const inner = wrappedBy(registration.binding)?.inner;
  return inner ? baseOf(inner) : registration;
}

/**
 * Wraps `inner`, for the lifetime of `source`. No scope above `home` owns the layer, even if one
 * owns what it wraps.
 */
export function layer(
  decorator: Recipe,
  inner: Registration,
  source: Registration | undefined,
  home: ScopeNode,
): Recipe {
  const { lifetime = 'transient', in: names } = source?.binding ?? {};
  const wrap = decorator.factory!;
  return {
    ...decorator,
    rewire: undefined,
    lifetime,
    in: names,
    ceiling: names && ownerOf(source!, home) ? home : undefined,
    // A singleton from above has been started there.
    eager: inner.binding.eager && (lifetime === 'scoped' || inner.home === home),
    // Only for messages: the factory takes precedence.
    class: inner.binding.class,
    deps: [wrapped(inner), ...decorator.deps],
    factory(value, ...args) {
      const outer = wrap(value, ...args);
      const finish = (made: unknown): unknown => {
        if (decorator.dispose === undefined && forwardsDisposal(made, value, inner.binding)) {
          Claim.take(made, true);
        }
        return made;
      };
      return isThenable(outer) ? outer.then(finish) : finish(outer);
    },
  };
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
