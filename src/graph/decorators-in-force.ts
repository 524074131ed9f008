// What each scope knows of decorators. A scope inherits its parent's lists and may add to them.
import { share } from '../core/basics/shared.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { BindingRecord, ScopeRecord } from '../core/types/model.ts';

/** A decorator, and the outermost scope that lists it. */
export interface DecoratorInForce {
  readonly decorator: BindingRecord;
  readonly home: ScopeRecord;
  /** Its layer around each binding with `in`. Scopes that list that binding share the layer too. */
  readonly sharedLayers: WeakMap<BindingRecord, BindingRecord>;
}

/** A list per key, which a scope sees with all that its ancestors have added. */
class InheritedLists<T> {
  readonly #byScope = new WeakMap<ScopeRecord, Map<AnyKey, readonly T[]>>();

  seenBy(scope: ScopeRecord | undefined, key: AnyKey): readonly T[] {
    for (; scope; scope = scope.parent) {
      const found = this.#byScope.get(scope)?.get(key);
      if (found) return found;
    }
    return [];
  }

  append(scope: ScopeRecord, key: AnyKey, item: T): void {
    const own = this.#byScope.get(scope) ?? new Map<AnyKey, readonly T[]>();
    this.#byScope.set(scope, own.set(key, [...this.seenBy(scope, key), item]));
  }
}

/** The decorators of a key, innermost first. */
export const decorators = /* @__PURE__ */ share(
  'decorators',
  /* @__PURE__ */ new InheritedLists<DecoratorInForce>(),
);

/** The decorated aliases that lead to a key or through it. */
export const decoratedAliases = /* @__PURE__ */ share(
  'decoratedAliases',
  /* @__PURE__ */ new InheritedLists<AnyKey>(),
);
