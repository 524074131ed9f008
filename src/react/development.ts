// Checks that production bundles drop.
import * as React from 'react';
import { isValue } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Recipe } from '../core/model.ts';
import { observe } from '../core/observer.ts';
import { isObject } from '../core/ownership.ts';
import { keyOf, type ScopeNode } from '../core/scope.ts';
import { leaseOf, type Lease, type Tenant, type Terms } from './lease.ts';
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
          `Scopewell: value(${key.name}) has replaced its scope on ${count} renders in a row, disposing its services each time. Keep the value stable, or pass it with latest() under a token<Latest<T>>().`,
        );
      }
    }
  }
  streaks.set(tenant, counts);
}

const valuesOf = ({ recipes }: Terms): Map<AnyKey, unknown> =>
  new Map(recipes.filter(isValue).map(({ key, value }) => [key, value]));

/** The uncommitted scopes of providers that differ in nothing but their values. */
interface Attempts {
  /** How often a load ended and a new scope followed, since a render last took up a loaded one. */
  unused: number;
  loaded?: boolean;
  values: string[];
  warned?: boolean;
}

const UNUSED_LOADS = 4;
const attemptsUnder = /* @__PURE__ */ new WeakMap<object, Map<string, Attempts>>();
const claimed = /* @__PURE__ */ new WeakMap<Lease, { attempts: Attempts; loaded?: boolean }>();

/** Warns of a value that makes a suspended provider start over on every retry. */
export function watchAttempts(lease: Lease): void {
  const earlier = claimed.get(lease);
  if (earlier) {
    if (earlier.loaded) earlier.attempts.unused = 0;
    return;
  }
  const { parent = globalThis, name } = lease.terms;
  const entries = [...valuesOf(lease.terms)];
  const values = entries.map(([, value]) => identifyShallow(value));
  const shape = identify(name) + entries.map(([key]) => identify(key)).join();
  const byShape = attemptsUnder.get(parent) ?? new Map<string, Attempts>();
  const attempts = byShape.get(shape) ?? { unused: 0, values };
  attemptsUnder.set(parent, byShape.set(shape, attempts));
  claimed.set(lease, { attempts });

  if (attempts.loaded) attempts.unused++;
  attempts.loaded = false;
  const [changing] = entries.find((_, i) => values[i] !== attempts.values[i]) ?? [];
  attempts.values = values;
  if (changing && attempts.unused >= UNUSED_LOADS && !attempts.warned) {
    attempts.warned = true;
    console.warn(
      `Scopewell: value(${changing.name}) is new on each attempt to render a suspended provider, so its services load again and again. State and memos do not last until the first commit: make the value above the Suspense boundary, pass it with latest(), or give the provider a fallback.`,
    );
  }
}

/** Notes that a load that was asked of `scope` has ended. */
export function noteLoaded(scope: ScopeNode): void {
  for (let at: ScopeNode | undefined = scope; at; at = at.parent) {
    const lease = leaseOf(at);
    const claim = lease && !lease.committed && claimed.get(lease);
    if (claim && !claim.loaded) claim.loaded = claim.attempts.loaded = true;
  }
}

interface Fiber {
  readonly mode: number;
  readonly index: number;
  readonly return: Fiber | null;
}

const STRICT_MODE = 8;

/**
 * Under StrictMode, where the rendering component is in its tree. The second render there makes
 * React drop the check that keeps siblings apart when it retries a boundary. No public API tells
 * the place; without this field, siblings may share a scope for one commit, in development only.
 */
export function strictPosition(): string {
  let at = (React.createElement('i') as { _owner?: Fiber | null })._owner;
  let position = '';
  for (; at && at.mode & STRICT_MODE; at = at.return) position += '/' + at.index;
  return position;
}

let reloaded: WeakSet<Recipe> | undefined;

/**
 * A new factory is no change when it is inline, but it is one when it was edited. Under Fast
 * Refresh a binding therefore counts by its source too, and a factory that was bound outside of
 * React's rendering by identity, as its module runs again when something that it imports is edited.
 */
export function hotSignature(recipes: readonly Recipe[]): string {
  if (!('$RefreshReg$' in globalThis)) return '';
  if (!reloaded) {
    const made = (reloaded = new WeakSet());
    observe((type, binding) => {
      if (type === 'bind' && binding.factory && React.captureOwnerStack() === null) {
        made.add(binding);
      }
    });
  }
  return recipes
    .map((binding) => (reloaded!.has(binding) ? identify(binding) : sourceOf(binding)))
    .sort()
    .join();
}

const sourceOf = ({ factory, dispose, deps, in: names, eager }: Recipe): string =>
  [factory, dispose, deps.map((need) => keyOf(need)?.name), names, eager].map(String).join();
