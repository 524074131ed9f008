// A decorator is not resolved itself. For each binding that it wraps, a scope lists a layer: an
// ordinary binding whose factory is the decorator and whose first dependency is the wrapped listing.
// So ownership, disposal order, cycles and async inputs need no special case in the core.
import { isObject } from '../core/basics/kinds.ts';
import { disposeMethodName, isThenable } from '../core/basics/methods.ts';
import { markAsTaken } from '../core/bindings/ownership.ts';
import { instanceOf } from '../core/instances/resolve.ts';
import { ownerOf } from '../core/lookup/listings.ts';
import type {
  BindingRecord,
  Listing,
  RelationshipRecord,
  ScopeRecord,
} from '../core/types/model.ts';

/** The first dependency of a layer. It goes by the listing, as the key now leads to the layer. */
export interface Wrapped extends RelationshipRecord {
  readonly kind: 'wrapped';
  readonly inner: Listing;
  /** The decorator's own function, whose source `verify` reads. */
  readonly wrap?: BindingRecord['factory'];
}

export const wrapped = (inner: Listing): Wrapped => ({
  kind: 'wrapped',
  key: inner.binding.key,
  targets: [],
  inner,
  resolveIn: (owner, onTransient) => instanceOf(inner, owner, onTransient),
});

/** What a binding wraps, if it is a layer. */
export const wrappedBy = ({ deps: [first] }: BindingRecord): Wrapped | undefined =>
  (first as RelationshipRecord | undefined)?.kind === 'wrapped' ? (first as Wrapped) : undefined;

/** The listing inside all the layers. */
export function innermost(listing: Listing): Listing {
  const inner = wrappedBy(listing.binding)?.inner;
  return inner ? innermost(inner) : listing;
}

/**
 * The layer of `decorator` around `inner`, as `home` will list it. It has the lifetime
 * of `source`, the listing that really builds the instance. That is the innermost one, or for an
 * alias its target, which may be missing.
 */
export function createLayer(
  decorator: BindingRecord,
  inner: Listing,
  source: Listing | undefined,
  home: ScopeRecord,
): BindingRecord {
  const { lifetime = 'transient', in: names } = source?.binding ?? {};
  const wrap = decorator.factory!;
  // What wraps a service that has a `then` most likely has one too.
  const neverAwaited =
    (decorator.await ?? source?.binding.await) === false || isThenable(source?.binding.value);
  return {
    ...decorator,
    applyDecorators: undefined,
    lifetime,
    in: names,
    // Scopes above `home` do not have the decorator, so none of them may own the layer.
    highestOwner: names && ownerOf(source!, home) ? home : undefined,
    // An eager singleton from a scope above has been built there already.
    eager: inner.binding.eager && (lifetime === 'scoped' || inner.home === home),
    await: neverAwaited ? false : undefined,
    // This is only for messages, as the factory takes precedence.
    class: inner.binding.class,
    deps: [{ ...wrapped(inner), wrap } as Wrapped, ...decorator.deps],
    factory(instance, ...args) {
      const finish = (outer: unknown): unknown => {
        if (decorator.dispose === undefined && passesOnDisposal(outer, instance, inner.binding)) {
          markAsTaken(outer);
        }
        return outer;
      };
      const outer = wrap(instance, ...args);
      return !neverAwaited && isThenable(outer) ? outer.then(finish) : finish(outer);
    },
  };
}

function disposeMethodOf(value: unknown): unknown {
  const name = disposeMethodName(value);
  return name && (value as Record<PropertyKey, unknown>)[name];
}

/**
 * Whether a wrapper's dispose method is just that of what it wraps, as with a spread or a proxy.
 * Calling it for the wrapper too would dispose the instance twice.
 */
function passesOnDisposal(
  outer: unknown,
  inner: unknown,
  innerBinding: BindingRecord,
): outer is object {
  const method = disposeMethodOf(outer);
  if (!method || !isObject(outer) || outer === inner || method !== disposeMethodOf(inner)) {
    return false;
  }
  const prototype: unknown = Object.getPrototypeOf(outer);
  const innerPrototype: unknown = Object.getPrototypeOf(inner);
  // An instance of a subclass inherits the method, and is an object in its own right.
  const inherits = (from: unknown): boolean =>
    Object.prototype.isPrototypeOf.call(from ?? {}, prototype as object);
  if (
    prototype !== inner &&
    !inherits(inner) &&
    inherits(innerPrototype) &&
    disposeMethodOf(innerPrototype)
  )
    return false;
  // Two layers of one wrapper class share the method too, but each has state of its own.
  const sameClass = prototype === innerPrototype && disposeMethodOf(prototype);
  const fields = Reflect.ownKeys(outer) as never[];
  const sameState =
    fields.length > 0 && fields.every((key) => outer[key] === (inner as object)[key]);
  return !(wrappedBy(innerBinding) && sameClass && !sameState);
}
