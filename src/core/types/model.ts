// The records that the core works on. Users never see one: they get an opaque `Scope` or `Binding`.
// docs/architecture.md defines the words.
import type { AnyKey } from './keys.ts';
import type { Scope } from './types.ts';

export type Lifetime = 'singleton' | 'scoped' | 'transient';

/** What can be asked for: an entry of `deps`, or the argument of `get`, `inject` or `useService`. */
export type KeyOrRelationship = AnyKey | RelationshipRecord;

/** Throws before a transient is built for `useService`, which needs the same answer each time. */
export type OnTransient = (binding: BindingRecord) => never;

export type Resolver = (scope: ScopeRecord, onTransient?: OnTransient) => Result;

/** The options of a binding, as a user wrote them. */
export interface BindingOptions {
  readonly deps?: readonly KeyOrRelationship[] | undefined;
  readonly class?: (new (...args: unknown[]) => unknown) | undefined;
  readonly factory?: ((...args: unknown[]) => unknown) | undefined;
  readonly in?: string | readonly string[] | undefined;
  readonly dispose?: ((instance: unknown) => unknown) | false | undefined;
  readonly init?: ((instance: unknown) => unknown) | undefined;
  readonly start?: ((instance: unknown) => unknown) | undefined;
  readonly await?: false | undefined;
  readonly eager?: boolean | undefined;
  readonly silence?: readonly string[] | undefined;
}

/** How to build one key. Containers share it. One with neither class nor factory is a value. */
export interface BindingRecord extends BindingOptions {
  readonly key: AnyKey;
  readonly lifetime: Lifetime;
  readonly deps: readonly KeyOrRelationship[];
  readonly in: readonly string[] | undefined;
  /** The key's hash, which places the binding's listing in a table and its instance in a bucket. */
  readonly hash: number;
  /** Whether it builds a class and has no `init`, `start` or `dispose` option, which allows a short cut. */
  readonly isPlainClass: boolean;
  /** Rises from each binding to the next, so that a provider can tell which were made for a render. */
  readonly serial: number;
  /** What the library's own factory was made from, such as an interceptor. A provider compares it. */
  readonly madeFrom?: readonly unknown[];
  /** What `value()` or `latest()` was given. */
  value: unknown;
  /** How a provider tells whether `value` has changed. Without one it goes by identity. */
  comparison: Comparison | undefined;
  /** What its constructor or factory has been seen to pass to `inject`, for the tools. */
  injected?: KeyOrRelationship[] | undefined;
  /** For a layer: this scope owns the instance where `in` names one further up. */
  readonly highestOwner?: ScopeRecord | undefined;
  /** For an alias: it builds nothing, and hands on another binding's instance. */
  readonly forward?: Resolver;
  /** For a decorator: it binds no key, and wraps the bindings of its scope and those below. */
  readonly applyDecorators?: ApplyDecorators | undefined;
}

export interface Comparison {
  /** Notes a value as it is now, before a service or React can mutate it. */
  readonly remember?: (value: unknown) => unknown;
  readonly isSame: (before: BindingRecord, now: BindingRecord, onRetry: boolean) => boolean;
  /** Whether two that are the same may still differ in what a function in them has closed over. */
  readonly hasClosure?: (before: BindingRecord) => boolean;
}

export type ApplyDecorators = (scope: ScopeRecord, bindings: readonly BindingRecord[]) => void;

/** A binding as one scope lists it. */
export interface Listing {
  readonly key: AnyKey;
  readonly binding: BindingRecord;
  /** The scope that lists it. */
  readonly home: ScopeRecord;
  /** The listing of the same key that this one overrides, in the same scope or above. */
  readonly overridden: Listing | undefined;
  readonly nextInTable: Listing | undefined;
  /** Rises from each listing to the next, for the tools that show them in order. */
  readonly serial: number;
  /** The one instance, if the binding is a singleton. */
  instance: Instance | undefined;
  /** In the root: whether a child scope has ever bound this key, so that a lookup must walk up. */
  shadowed: boolean;
  /** Whether the container lists it only because its key carries it. */
  carried: boolean;
  /** The root's listing for each of `deps`, looked up once. */
  depListings: (Listing | undefined)[] | undefined;
}

/** What resolving gives. The wrapper keeps a value that is a promise from being awaited. */
export interface Result {
  value: unknown;
  /** Set until `value` is there. Its rejection always has a handler. */
  pending?: Promise<void> | undefined;
  /** Whether a `start` may still be due, its own or an input's. Always so while it is pending. */
  unstarted?: boolean;
  /** The results of its `deps`. */
  inputs?: Result[];
  /** The results that it asked for itself: with `inject`, with `get` during its build, or lazily. */
  otherInputs?: Set<Result>;
  /** For a relationship: the scope that its value is, or that the value goes on resolving from. */
  readonly tiedTo?: ScopeRecord;
  /** Set once an `inject` has waited for it, or for something that was waiting for it. */
  wasAwaited?: boolean;
  /** For a promise: the result that it stands for, or `undefined` if asking for that failed at once. */
  awaited?: Result | undefined;
  /** Set if its inputs were made for another service, so that a failed build leaves them alone. */
  isBorrowed?: boolean;
  /** Set once its build has failed, or it has been given up with the build that it was made for. */
  isDiscarded?: boolean;
  /** Set if it stands for a private scope, which ends if the build that opened it comes to nothing. */
  readonly opened?: OpenedScope;
}

/** A scope that a build has opened with `owned`. */
export interface OpenedScope {
  readonly scope: ScopeRecord;
  /** Whether the build's `init` opened it, and not its constructor. */
  readonly isForInit: boolean | undefined;
  /** Disposes such scopes in turn, and then `last`. The core is handed this, to keep it out of other apps. */
  readonly disposeInTurn: (last: ScopeRecord, opened: OpenedScope[]) => void;
}

/** One instance, from the start of its build. Meanwhile it is a step of the path that errors report. */
export interface Instance extends Result {
  readonly binding: BindingRecord;
  readonly owner: ScopeRecord;
  inputs: Result[];
  /** The build that needs this one. */
  asker: Instance | undefined;
  /** The scope in which it was asked for. It is cleared when the build completes or fails. */
  askedIn: ScopeRecord | undefined;
  /** The load that `inject` has met. The running constructor is given up, and runs again after it. */
  waitsFor?: Result | undefined;
  /** Ends what the run that is given up has opened. It is called once that run has returned. */
  undoRun?: (build: Instance) => void;
  /** What `inject` has given during its build, and which of those the present run has yet to ask for. */
  injections?: Injection[] | undefined;
  replay?: Injection[] | undefined;
  /** Hears of what its build asks for from now on. */
  onInput?: (input: Result) => void;
  /** Set once it has its value, and only its `init` is left to run. */
  isInitialising?: boolean;
  /** One bit for the key of this build and of each asker. A key whose bit is new closes no cycle. */
  readonly keyBits: number;
  /** The binding's `dispose` option, or the name of the instance's own dispose method. */
  disposer: ((instance: unknown) => unknown) | PropertyKey | undefined;
  /** What its `start` returned. */
  cleanUp?: (() => unknown) | undefined;
  /** The instance that its owner disposes next. */
  older: Instance | undefined;
  /** The instance that its owner disposes just before it. */
  newer: Instance | undefined;
  nextInBucket: Instance | undefined;
}

/** What one call of `inject` gave. It has no result if the call threw, or if the load has failed. */
export interface Injection {
  readonly key: KeyOrRelationship;
  result: Result | undefined;
  error: unknown;
}

/** An entry of `deps` that is more than a key, such as `lazy(key)`. */
export interface RelationshipRecord {
  readonly kind: string;
  /** The one key that errors and `useService` know it by. It has to be set if its result can be pending. */
  readonly key?: AnyKey | undefined;
  /** What it resolves, now or later. */
  readonly targets: readonly KeyOrRelationship[];
  /** The keys that its caller supplies. */
  readonly params?: readonly AnyKey[];
  /** For `keyed`: the name of each target. */
  readonly names?: readonly string[];
  readonly resolveIn: Resolver;
}

/** What keeps the services of a scope from starting until it is in use. */
export interface Gate {
  /** Whether services that were asked for in this scope may start. */
  live: boolean;
  /** The results that wait for that. */
  toStart: Set<Result> | undefined;
  /** Called once the scope's disposal has ended. */
  onEnd(): void;
}

/** What manages a scope from outside the core: a provider or `useOwned`. */
export interface Host extends Gate {
  /** Takes an error that has no caller to go to. */
  reportError(error: unknown): void;
  /** If an earlier attempt at a render made the scope: the `start` and `dispose` of the one that committed. */
  renewed?: Map<unknown, unknown> | undefined;
}

/** A scope from the inside. Most of what it keeps is allocated on first use. */
export interface ScopeRecord {
  readonly name: string | undefined;
  readonly parent: ScopeRecord | undefined;
  root: ScopeRecord;
  readonly depth: number;
  /** Made by `createContainer`, and so no owner of scoped services. */
  isContainer: boolean;
  /** What users see of it. */
  publicScope: Scope | undefined;
  host: Host | undefined;
  /** Set once it has been lent to a provider: those that have it on screen now. */
  lentTo?: Set<Host>;
  /** For a family's scope that is below no provider's: where its errors go in place of its parent. */
  reportsTo?: ScopeRecord | undefined;
  /** For a container: what it was made from, so that a test can make another like it. */
  madeOf?: readonly BindingRecord[];
  /** For the scope of a family, which has no host. */
  gate?: Gate;

  /** What it lists, as a hash table of chains, newest first. Its length is a power of two. */
  listings: (Listing | undefined)[] | undefined;
  /** The root's `listings`, at hand for a lookup. From the moment disposal begins, an empty table. */
  rootListings: (Listing | undefined)[];
  /** Its scoped instances, spread over a few short chains. */
  buckets: (Instance | undefined)[] | undefined;
  /** How often `get` has had to look up a class whose instance was there already. */
  classGets: number;
  /** The values of such classes, once that has happened often. Only an open scope has these. */
  byClass: Map<unknown, unknown> | undefined;
  /** The instance to dispose first: the last to complete of those that need it. */
  newest: Instance | undefined;

  lastChild: ScopeRecord | undefined;
  olderSibling: ScopeRecord | undefined;
  newerSibling: ScopeRecord | undefined;

  /** True from the moment disposal begins, here or above. */
  disposed: boolean;
  /** Set once its own children and instances are being disposed. */
  disposal: Promise<void> | undefined;
  /** True once they all are. */
  ended: boolean;
  controller: AbortController | undefined;

  /** The eager bindings that it lists itself. They have no effect until it is opened. */
  listedEager?: BindingRecord[];
  /** The scoped eager bindings of open scopes, here and above, which a new scope below may build. */
  eagerBindings: readonly BindingRecord[];
  /** The eager builds that this scope began. */
  eagerBuilds?: Map<AnyKey, Promise<void> | undefined> | undefined;
  /** Set if this scope or one above it lists a decorator. */
  applyDecorators: ApplyDecorators | undefined;
  /** A further sentence for the `missing` errors in this scope and below it. */
  advice?: string;
  /** The longest that holds may delay its disposal, in milliseconds. */
  grace?: number | undefined;
  /** Takes the place of disposal for as long as a hold delays it. */
  postpone?: ((byUser?: boolean) => Promise<void>) | undefined;
  /** Called once its disposal has ended. */
  onEnd?: () => void;
  /** Changes the order in which its instances are disposed. It runs once, just before they are. */
  reorder?: ((scope: ScopeRecord) => void) | undefined;
}

/** Hears of every container's events. Some come during a render, and it must not throw. */
export type Observer = (
  ...event:
    | [type: 'bind', binding: BindingRecord]
    // A scope changes when it is committed, held or released, and when its disposal begins.
    | [type: 'change' | 'end', scope: ScopeRecord]
    // It has been given its listings, and has built nothing yet.
    | [type: 'create', scope: ScopeRecord, bindings?: readonly BindingRecord[]]
    | [type: 'build' | 'dispose', instance: Instance]
    | DevelopmentEvent
) => void;

/** What an observer hears only in development. */
export type DevelopmentEvent =
  // A build begins with its deps. Then its own code is called, and returns a value or a promise.
  | [type: 'begin' | 'call' | 'return', instance: Instance]
  // A build has to wait, for its deps or its factory. Its `pending` tells how that ends.
  | [type: 'wait', instance: Instance]
  // Its own code is put off: until its deps have loaded, or the load that `inject` has just met.
  | [type: 'pause', instance: Instance]
  | [type: 'fail' | 'failToStart' | 'failToRelease', instance: Instance, error: unknown]
  // A clean-up or a disposer has returned, with the promise that it gave.
  | [type: 'release', instance: Instance, rest?: Promise<unknown>]
  // No build could begin, as the key has no binding or its listing has no owner.
  | [type: 'miss', scope: ScopeRecord, key: unknown]
  | [type: 'noOwner', scope: ScopeRecord, listing: Listing]
  // `acquire` has made a handle on a family's scope.
  | [type: 'acquire', scope: ScopeRecord, isOpen: () => boolean]
  // The next child of this scope is made for a job.
  | [type: 'job', parent: ScopeRecord, job: JobRecord];

/** What the tools are told of a job: who detached it, or how it repeats and when that stops. */
export type JobRecord =
  | { readonly work: object; readonly caller: ScopeRecord }
  | { readonly work: object; readonly every: number; readonly signal: AbortSignal };
