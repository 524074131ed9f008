// The public declarations of version 0.1.0, frozen. Never edit this file to make a test pass.
// Keys, bindings and relationships are branded, so only the library's own types can name them.
import type { ReactNode } from 'react';
import type { AnyKey, Binding, Dependency, Key, Lookup, Relationship } from 'scopewell';
import type { Resolved, Scope as LiveScope, Token } from 'scopewell';

export type Bindings = readonly (Binding | Bindings | false | null | undefined)[];

export interface ScopeOptions {
  readonly name?: string | undefined;
  readonly provide?: Bindings | undefined;
}

export interface Scope extends Disposable, AsyncDisposable {
  readonly name: string | undefined;
  readonly parent: LiveScope | undefined;
  readonly disposed: boolean;
  readonly signal: AbortSignal;
  readonly get: <D extends Dependency>(key: D) => Resolved<D>;
  readonly getAsync: <D extends Dependency>(key: D) => Promise<Awaited<Resolved<D>>>;
  readonly has: (key: Dependency & { readonly name: string }) => boolean;
  readonly createScope: (options?: ScopeOptions) => LiveScope;
  readonly dispose: () => Promise<void>;
}

export type ScopeErrorCode =
  'missing' | 'cycle' | 'captive' | 'no-scope' | 'disposed' | 'async' | 'limit' | 'invalid';

export type WarningCode =
  | 'duplicate-class'
  | 'disposable-transient'
  | 'unseen-override'
  | 'captive-transient'
  | 'long-chain';

export type TransactionErrorCode = 'rolled-back' | 'rollback-failed' | 'partly-committed';

export type LockErrorCode = 'timeout' | 'unsupported';

export interface ScopeError extends Error {
  readonly code: string;
  readonly path: readonly string[];
}

export interface Owned<T> extends Disposable, AsyncDisposable {
  readonly value: T;
  readonly dispose: () => Promise<void>;
}

export interface Hold extends Disposable {
  readonly dispose: () => void;
}

export interface Call<Target, Name, Args, Result> {
  readonly target: Target;
  readonly method: Name;
  readonly args: Args;
  readonly signal: AbortSignal;
  readonly proceed: () => Result;
}

export interface ScopeDeclaration extends ScopeOptions {
  readonly values?: readonly AnyKey[];
  readonly uses?: readonly Dependency[];
  readonly scopes?: readonly ScopeDeclaration[];
}

export interface VerifyOptions {
  readonly scopes?: readonly ScopeDeclaration[];
  readonly captiveTransients?: boolean;
}

export interface VerifyWarning {
  readonly code: string;
  readonly message: string;
  readonly path: readonly string[];
}

/** The binders, `decorate`, `intercept`, `keyed` and `owned` are frozen as the calls in bindings.test-d.ts. */
export interface Core {
  token: <T>(name: string) => Token<T>;
  value: <T>(key: Key<T>, value: NoInfer<T>) => Binding;
  alias: <T>(key: Key<T>, target: AnyKey & Dependency<NoInfer<T>>) => Binding;
  createContainer: (bindings: Bindings) => Scope;
  all: <K extends AnyKey>(key: K) => Lookup<Resolved<K>[]>;
  optional: <K extends AnyKey>(key: K) => Lookup<Resolved<K> | undefined>;
  lazy: <D extends Dependency>(key: D) => Relationship<() => Resolved<D>>;
  current: <D extends Dependency>(key: D) => Relationship<() => Resolved<D>>;
  promised: <D extends Dependency>(key: D) => Relationship<Promise<Awaited<Resolved<D>>>>;
  ownerScope: Relationship<Scope>;
  ownerSignal: Relationship<AbortSignal>;
  ready: (scope: LiveScope) => Promise<void>;
  currentScope: () => Scope;
  runInScope: <T>(scope: LiveScope, work: () => T) => T;
  bindScope: <This, Args extends unknown[], T>(
    scope: LiveScope,
    callback: (this: This, ...args: Args) => T,
  ) => (this: This, ...args: Args) => T;
  hold: (scope: LiveScope) => Hold;
  withScope: <T>(
    parent: LiveScope,
    work: (scope: Scope) => T,
    options?: ScopeOptions,
  ) => Promise<Awaited<T>>;
  verify: (container: LiveScope | Bindings, options?: VerifyOptions) => VerifyWarning[];
  ScopeError: new (code: ScopeErrorCode, message: string, path?: readonly string[]) => ScopeError;
  VerifyError: new (faults: never) => ScopeError & { readonly faults: readonly ScopeError[] };
}

export interface Latest<T> {
  readonly current: T;
}

export type Store<State> = {
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void };
} & ({ getSnapshot(): State } | { getState(): State });

interface CommonProps {
  readonly children?: ReactNode;
  readonly fallback?: ReactNode;
}

export interface OwningProps extends CommonProps {
  readonly container?: LiveScope | undefined;
  readonly name?: string | undefined;
  readonly provide?: Bindings | undefined;
  readonly onError?: ((error: unknown) => void) | undefined;
  readonly timeout?: number | undefined;
  readonly scope?: undefined;
}

export interface LendingProps extends CommonProps {
  readonly scope: LiveScope;
}

/** `useServiceState` is frozen as the calls in usage.test-d.tsx. */
export interface React {
  ScopeProvider: (props: OwningProps | LendingProps) => ReactNode;
  latest: <T>(key: Token<Latest<T>>, value: NoInfer<T>) => Binding;
  useAction: <Args extends unknown[], Result>(
    action: (scope: Scope, ...args: Args) => Result,
    options?: ScopeOptions,
  ) => (...args: Args) => Promise<Awaited<Result>>;
  useOwned: <K extends AnyKey>(key: K, provide?: Bindings) => Resolved<K>;
  useScope: () => Scope;
  useService: <D extends AnyKey | Lookup<unknown>>(key: D) => Resolved<D>;
}

export interface Resource<State = unknown> {
  readonly name?: string;
  start(): State;
  prepare?(state: Awaited<State>): unknown;
  commit(state: Awaited<State>): unknown;
  rollback(state: Awaited<State>): unknown;
}

export interface Transaction {
  enlist<State>(resource: Resource<State>): State;
}

export interface TransactionOptions<Kind> {
  readonly kind?: Kind | undefined;
  readonly independent?: boolean | undefined;
  readonly name?: string | undefined;
}

export interface TransactionBlock extends AsyncDisposable {
  readonly scope: Scope;
  readonly complete: () => Promise<void>;
  readonly dispose: () => Promise<void>;
}

interface Report {
  readonly committed: readonly Resource[];
  readonly rolledBack: readonly Resource[];
  readonly failedRollbacks: readonly { readonly resource: Resource; readonly error: unknown }[];
}

export interface Transactions<Kind> {
  Transaction: Dependency<Transaction>;
  beginTransaction: (parent: LiveScope, options?: TransactionOptions<Kind>) => TransactionBlock;
  withTransaction: <T>(
    parent: LiveScope,
    work: (block: TransactionBlock) => T,
    options?: TransactionOptions<Kind>,
  ) => Promise<Awaited<T>>;
  TransactionError: new (
    message: string,
    report: Report,
    options?: ErrorOptions,
  ) => Error & Report & { readonly code: string };
}

export interface Lock extends AsyncDisposable {
  readonly name: string;
  readonly held: boolean;
  critical<T>(work: () => T): Promise<Awaited<T>>;
  wasInterrupted(): Promise<boolean>;
  dispose(): Promise<void>;
}

export interface Locks {
  acquire(name: string, options?: { readonly timeout?: number | undefined }): Promise<Lock>;
  tryAcquire(name: string): Promise<Lock | undefined>;
}

export interface Locking {
  Locks: Dependency<Locks>;
  inProcessLocks: () => Bindings;
  webLocks: () => Bindings;
  LockError: new (code: LockErrorCode, message: string) => Error & { readonly code: string };
}

export interface Node {
  installAsyncScopes: () => () => void;
}

export interface InspectorProps {
  readonly scope: LiveScope;
}

export interface Devtools {
  Inspector: (props: InspectorProps) => ReactNode;
  toMermaid: (scope: LiveScope) => string;
}

export interface TestScopeOptions {
  readonly overrides?: Bindings | undefined;
  readonly name?: string | readonly string[] | undefined;
}

export interface TestScope extends AsyncDisposable {
  readonly scope: Scope;
  readonly wrapper: (props: { readonly children?: ReactNode }) => ReactNode;
  readonly dispose: () => Promise<void>;
}

export interface Testing {
  createTestScope: (bindings: Bindings, options?: TestScopeOptions) => TestScope;
  watchForLeaks: () => () => Promise<void>;
}
