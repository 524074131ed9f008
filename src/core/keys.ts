import { ScopeError } from './scope-error.ts';

declare const gives: unique symbol;
declare const takes: unique symbol;

/** Carries the type that a token or a relationship resolves to. It exists only in the types. */
export interface Gives<out T> {
  readonly [gives]: T;
}

/** A key for what has no class of its own: an interface, a function, a string. */
export interface Token<in out T> extends Gives<T> {
  readonly name: string;
  readonly [takes]: (value: T) => void;
}

/** Any class whose instances are `T`, also an abstract one or one with a private constructor. */
export type Class<T> = (NewableFunction | (abstract new (...args: never) => unknown)) & {
  readonly prototype: T;
};

/** What a service is asked for by: a token or a class. Keys match by identity. */
export type Key<T> = Token<T> | Class<T>;

/** A key of any type. */
export type AnyKey = (Gives<unknown> & { readonly name: string }) | Class<unknown>;

/** What a key or a relationship resolves to. */
export type Resolved<D> =
  D extends Gives<infer T>
    ? T
    : D extends abstract new (...args: never) => infer T
      ? T
      : D extends Class<infer T>
        ? T
        : never;

let lastHash = 0;
const classHashes = /* @__PURE__ */ new WeakMap<object, number>();

class TokenKey {
  declare readonly name: string;
  declare readonly hash: number;

  constructor(name: string) {
    this.name = name;
    this.hash = ++lastHash;
  }
}

/** Where a registry looks for a key. It is 0 for a class that was never bound, and for a non-key. */
export const hashOf = (key: unknown): number =>
  (typeof key === 'function' ? classHashes.get(key) : (key as TokenKey | undefined)?.hash) ?? 0;

/** The hash of a key that is being bound. */
export const hashFor = (key: AnyKey): number =>
  hashOf(key) || (classHashes.set(key, ++lastHash), lastHash);

/** Makes a key. The name appears in messages only: two tokens of one name are different keys. */
export const token = <T>(name: string): Token<T> => {
  if (typeof name !== 'string') throw new ScopeError('invalid', 'token() needs a name.');
  return new TokenKey(name) as unknown as Token<T>;
};

/** A token whose `missing` error says what binds it. */
export const advisedToken = <T>(name: string, advice: string): Token<T> =>
  Object.assign(token<T>(name), { advice });

export const isKey = (candidate: unknown): candidate is AnyKey =>
  typeof candidate === 'function' || candidate instanceof TokenKey;
