// Each key has a number that places it in a scope's tables. A token carries its own, which makes
// those tables quicker than a Map, and a class gets one when it is first bound.
import type { AnyKey } from '../types/keys.ts';
import { share, state } from '../basics/shared.ts';

const classHashes = /* @__PURE__ */ share(
  'classHashes',
  /* @__PURE__ */ new WeakMap<object, number>(),
);

/** It is 0 for a class that was never bound, and for what is no key. */
export const hashOf = (key: unknown): number =>
  (typeof key === 'function' ? classHashes.get(key) : (key as { hash?: number })?.hash) ?? 0;

/** The hash of a key that is being bound. */
export const hashFor = (key: AnyKey): number =>
  hashOf(key) || (classHashes.set(key, ++state.keyCount), state.keyCount);
