import { isValidElement } from 'react';
import { state } from '../core/basics/shared.ts';
import { createBinding } from '../core/bindings/bindings.ts';
import { fieldsOf, haveEqualParts } from '../core/bindings/comparisons.ts';
import { partsOfData } from '../core/bindings/data.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import type { Token } from '../core/types/keys.ts';
import type { BindingRecord, Comparison } from '../core/types/model.ts';
import type { Binding } from '../core/types/types.ts';
import { asKey } from '../graph/relationship.ts';
import { renderScopeOf } from './lifecycle/lifecycle.ts';
import { sourceOf } from './retry/compare.ts';

/** A value that changes while its scope stays. Read `current` each time you need it. */
export interface Latest<T> {
  readonly current: T;
}

/**
 * Hands a changing prop, such as a callback, to services without replacing their scope. They get
 * an object whose `current` is what the provider's last commit passed.
 */
export function latest<T>(key: Token<Latest<T>>, value: NoInfer<T>): Binding {
  const binding = createBinding('singleton', asKey(key, 'latest'), { factory });
  return publicBinding(Object.assign(binding, { value, comparison }));
}

/** The bindings whose value a service has read, and may have kept. */
const wasRead = /* @__PURE__ */ new WeakSet<BindingRecord>();

/** MobX copies a plain object and caches what its getters give, but leaves a class's instance alone. */
class LatestValue {}

function factory(): Latest<unknown> {
  const { owner, binding: first } = state.running.build!;
  let last = first;
  const read = (): unknown => {
    const bindings = renderScopeOf(owner)?.props.bindings;
    last = bindings?.findLast((each) => each.key === first.key && !each.applyDecorators) ?? last;
    wasRead.add(last);
    return last.value;
  };
  // An ended scope forgets its bindings, and work in flight may still read this.
  signalOf(owner).addEventListener('abort', read, { once: true });
  const current = { get: read, enumerable: true, configurable: true };
  return Object.defineProperty(new LatestValue(), 'current', current) as Latest<unknown>;
}

/**
 * Another value never replaces a scope that is on screen. But before the first commit, a render with
 * another value may be that of another page, so it gets the scope only if nothing has read the old one.
 */
const comparison: Comparison = {
  isSame(before, now, onRetry) {
    if (!onRetry || !wasRead.has(before)) return true;
    const isSame = haveEqualParts(before.value, now.value, { partsOf });
    if (isSame) wasRead.add(now);
    return isSame;
  },
  hasClosure: (before) => wasRead.has(before),
};

/** A retry makes inline functions and elements anew, so they go by their source and their type. */
function partsOf(value: unknown): Map<unknown, unknown> | undefined {
  if (typeof value === 'function') return new Map([[0, sourceOf(value)]]);
  return isValidElement(value) ? fieldsOf([value.type, value.key]) : partsOfData(value);
}
