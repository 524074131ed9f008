import { share } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { newToken } from '../storage/hash.ts';
import type { Supported } from '../types/binding-types.ts';
import type { Token } from '../types/keys.ts';
import type { Binding } from '../types/types.ts';

/**
 * Makes a key. The name appears in messages only: two tokens of one name are different keys. With
 * `bind` the key carries its binding, which counts as the container's when no scope binds the key.
 * A number in its place is ignored, so that `names.map(token)` works.
 */
/* @__NO_SIDE_EFFECTS__ */
export function token<T>(
  name: Supported<string>,
  bind?: ((key: Token<T>) => Binding) | number,
): Token<T> {
  inDevelopment((dev) => dev.checkToken(name, bind));
  const key = newToken(name) as Token<T>;
  inDevelopment((dev) => dev.noteKey(key));
  // It is called on first use, so that it may name keys which are defined further down.
  return typeof bind === 'function'
    ? Object.defineProperty(key, 'binding', { get: () => bind(key) })
    : key;
}

/** A key of the library's own, the same in every copy. Its `missing` error gives `advice`. */
export const libraryToken = <T>(name: string, advice?: string): Token<T> =>
  share(`token ${name}`, Object.assign(token<T>(name), { advice }));
