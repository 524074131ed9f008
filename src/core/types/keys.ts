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

export const isKey = (candidate: unknown): candidate is AnyKey =>
  typeof candidate === 'function' || !!(candidate as { isToken?: true } | undefined)?.isToken;
