// Each key has a number that places it in a scope's tables. A token keeps its own number, which
// makes those tables quicker than a Map. A class gets one when it is first bound.
import { share, state } from '../basics/shared.ts';
import type { AnyKey } from '../types/keys.ts';

const classHashes = /* @__PURE__ */ share(
  'classHashes',
  /* @__PURE__ */ new WeakMap<object, number>(),
);

/** The hash of a key. It is 0 for a class that was never bound, and for anything that is not a key. */
export const hashOf = (key: unknown): number =>
  (typeof key === 'function' ? classHashes.get(key) : (key as { hash?: number })?.hash) ?? 0;

/** The hash of a key that is being bound. */
export const hashFor = (key: AnyKey): number =>
  hashOf(key) || (classHashes.set(key, ++state.keyCount), state.keyCount);

/** The object that stands for a new token. */
export const newToken = (name: string): object => ({ name, isToken: true, hash: ++state.keyCount });
