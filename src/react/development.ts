// Checks that production bundles drop.
import * as React from 'react';
import { isValue } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Recipe } from '../core/model.ts';
import { observe } from '../core/observer.ts';
import { isObject } from '../core/ownership.ts';
import type { Tenant, Terms } from './lease.ts';
import { identify, identifyShallow } from './signature.ts';

// An id may well change on a few renders in a row. An object or a function that does is inline.
const OBJECT_STREAK = 3;
const PRIMITIVE_STREAK = 10;

const streaks = /* @__PURE__ */ new WeakMap<Tenant, Map<AnyKey, number>>();

/** Warns of a value that has replaced its scope on several commits in a row. */
export function watchChurn(tenant: Tenant, terms: Terms): void {
  const before = tenant.committed?.terms;
  const counts = new Map<AnyKey, number>();
  if (before && before.signature !== terms.signature) {
    const oldValues = valuesOf(before);
    for (const [key, value] of valuesOf(terms)) {
      if (identifyShallow(oldValues.get(key)) === identifyShallow(value)) continue;
      const count = (streaks.get(tenant)?.get(key) ?? 0) + 1;
      counts.set(key, count);
      if (count === (isObject(value) ? OBJECT_STREAK : PRIMITIVE_STREAK)) {
        console.warn(
          `Scopewell: value(${key.name}) has replaced its scope on ${count} renders in a row, disposing its services each time. Keep the value stable, or pass it with latest().`,
        );
      }
    }
  }
  streaks.set(tenant, counts);
}

const valuesOf = ({ recipes }: Terms): Map<AnyKey, unknown> =>
  new Map(recipes.filter(isValue).map(({ key, value }) => [key, value]));

let reloaded: WeakSet<Recipe> | undefined;

/**
 * A new factory is no change when it is inline, but it is one when its module was edited. Under
 * Fast Refresh, a binding that was made outside of React's rendering therefore counts by identity.
 */
export function hotSignature(recipes: readonly Recipe[]): string {
  if (!('$RefreshReg$' in globalThis)) return '';
  if (!reloaded) {
    const made = (reloaded = new WeakSet());
    observe((type, binding) => {
      if (type === 'bind' && !isValue(binding) && React.captureOwnerStack() === null) {
        made.add(binding);
      }
    });
  }
  return recipes
    .filter((binding) => reloaded!.has(binding))
    .map(identify)
    .sort()
    .join();
}
