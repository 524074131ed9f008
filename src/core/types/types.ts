/// <reference lib="esnext.disposable" preserve="true" />
import type { Class, Gives, Resolved } from './keys.ts';

declare const binding: unique symbol;

/** Says how a key is built and how long it lives. Immutable, so containers can share it. */
export interface Binding {
  readonly [binding]: true;
}

/** A module: bindings in arrays that may nest. `false`, `null` and `undefined` are skipped. */
export type Bindings = readonly (Binding | Bindings | false | null | undefined)[];

/** An entry of `deps` that gives a `T`: a key, or a relationship such as `lazy(key)`. */
export type Dependency<T = unknown> = Gives<T> | Class<T>;

/**
 * Lets an app declare the names of its scopes, so that a misspelt one does not compile:
 *
 *     declare module 'scopewell' {
 *       interface Register { scopeName: 'session' | 'page' | 'form' }
 *     }
 */
export interface Register {}

/** A name that `Register` declares, or without a declaration any string. Transactions bring their own. */
export type ScopeName = Register extends { scopeName: infer Name extends string }
  ? Name | 'transaction'
  : string;

/** What `createScope` takes. */
export interface ScopeOptions {
  /** Matched by `scoped(key, { in: name })`, and shown in messages. */
  readonly name?: ScopeName | undefined;
  /** Bindings for this scope and those below it. They override the parent's. */
  readonly provide?: Bindings | undefined;
  /** Disposes the scope when it aborts. */
  readonly signal?: AbortSignal | undefined;
  /**
   * The longest, in milliseconds, that holds and actions at or below this scope may delay its
   * disposal. By default there is no limit. With 0 the scope ends at once, as sign-out needs.
   */
  readonly grace?: number | undefined;
}

/** A lifetime: it resolves services, owns what it builds, and disposes that when it ends. */
export interface Scope extends Disposable, AsyncDisposable {
  /** The name it was created with. */
  readonly name: string | undefined;
  /** The scope it was created from. A container has none. */
  readonly parent: Scope | undefined;
  /** True from the moment disposal begins. */
  readonly disposed: boolean;
  /** Aborts as disposal begins. */
  readonly signal: AbortSignal;
  /** The instance for a key. An async service that has not settled is an `async` error. */
  get<D extends Dependency>(key: D): Resolved<D>;
  /** The instance for a key, once it and all that it needs have settled. */
  getAsync<D extends Dependency>(key: D): Promise<Awaited<Resolved<D>>>;
  /** Whether this scope or one above it binds the key. Builds nothing. */
  has(key: Dependency & { readonly name: string }): boolean;
  /** Makes a child scope. It is disposed with this one at the latest. */
  createScope(options?: ScopeOptions): Scope;
  /**
   * Disposes child scopes, then instances, newest first, and synchronously as far as the disposers
   * allow. If any of them throws, the rest still run and the promise rejects with an
   * `AggregateError`.
   */
  dispose(): Promise<void>;
}
