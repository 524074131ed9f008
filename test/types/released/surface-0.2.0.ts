// What version 0.2.0 added to the public declarations, frozen. Never edit this file to make a test
// pass. surface.ts has those of 0.1.0.
import type { Context, ReactNode } from 'react';
import type { AnyKey, Binding, Dependency, Key, Lookup, Relationship } from 'scopewell';
import type { Resolved, Scope as LiveScope, ScopeFamily as LiveFamily, Token } from 'scopewell';
import type { Plugin } from 'vite';
import type * as first from './surface.ts';

export interface ScopeOptions extends first.ScopeOptions {
  readonly signal?: AbortSignal | undefined;
}

export type WarningCode = first.WarningCode | 'unseen-inject' | 'async-inject';

export interface AcquiredScope extends Disposable, AsyncDisposable {
  readonly scope: LiveScope;
  readonly dispose: () => Promise<void>;
}

export interface ScopeFamily<Id extends PropertyKey = string> {
  readonly acquire: (id: Id) => AcquiredScope;
  readonly load: {
    (id: Id, keys: readonly Dependency[], signal?: AbortSignal): Promise<void>;
    <T>(id: Id, work: (scope: LiveScope) => T, signal?: AbortSignal): Promise<Awaited<T>>;
  };
  readonly under: (parent: LiveScope) => LiveFamily<Id>;
}

export interface Core {
  token: <T>(name: string, bind?: ((key: Token<T>) => Binding) | number) => Token<T>;
  value: <T>(
    key: Key<T>,
    value: NoInfer<T>,
    options?: { readonly compare?: 'identity' | 'data' | undefined },
  ) => Binding;
  inject: <D extends Dependency>(dependency: D) => Resolved<D>;
  lazy: <D extends Dependency>(key: D | (() => D)) => Relationship<() => Resolved<D>>;
  fromParent: <D extends AnyKey | Lookup<unknown>>(dependency: D) => Lookup<Resolved<D>>;
  scopeFamily: <Id extends PropertyKey = string>(
    parent: LiveScope,
    optionsOf: (id: Id) => ScopeOptions | undefined,
    options?: { readonly keepFor?: number | undefined; readonly timeout?: number | undefined },
  ) => ScopeFamily<Id>;
  withResponseScope: (
    parent: LiveScope,
    respond: (scope: LiveScope) => Response | PromiseLike<Response>,
    options?: ScopeOptions & { readonly waitUntil?: ((work: Promise<void>) => void) | undefined },
  ) => Promise<Response>;
  verify: (
    bindings: first.Bindings,
    options: first.VerifyOptions & { readonly build: true },
  ) => Promise<first.VerifyWarning[]>;
}

export interface OwningProps extends first.OwningProps {
  readonly signal?: AbortSignal | undefined;
}

export type Store<State> = {
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void };
} & ({ getSnapshot(): State } | { getState(): State } | { getValue(): State });

export interface React {
  ScopeContext: Context<LiveScope | undefined>;
  FamilyProvider: <Id extends PropertyKey>(props: {
    readonly family: LiveFamily<Id>;
    readonly id: NoInfer<Id>;
    readonly fallback?: ReactNode;
    readonly children?: ReactNode;
  }) => ReactNode;
  useHandler: <Args extends unknown[], Result>(
    handler: (...args: Args) => Result,
  ) => (...args: Args) => Result;
}

export interface Lock extends first.Lock {
  readonly signal?: AbortSignal;
}

export interface Devtools {
  toMermaidCharts: (scope: LiveScope) => string[];
}

export interface Vite {
  default: (options?: {
    include?: readonly string[];
    exclude?: readonly (string | RegExp)[];
  }) => Plugin;
}
