// The records that the core works on, and the seams through which features attach.
import type { AnyKey } from './keys.ts';
import type { ScopeNode } from './scope.ts';

export type Lifetime = 'singleton' | 'scoped' | 'transient';

export type Disposer = (value: never) => unknown;

/** Called before a transient is built for an asker that needs the same answer every time. */
export type OnTransient = (binding: Recipe) => never;

/** A binding from the inside: how to build one key. Immutable, and shared between containers. */
export interface Recipe {
  readonly key: AnyKey;
  readonly lifetime: Lifetime;
  /** The key's hash, which places the binding in a registry and its instance in a bucket. */
  readonly hash: number;
  readonly deps: readonly Need[];
  readonly class?: (new (...args: unknown[]) => unknown) | undefined;
  readonly factory?: ((...args: unknown[]) => unknown) | undefined;
  /** What a binding without a class or a factory gives. */
  readonly value?: unknown;
  readonly in?: readonly string[] | undefined;
  readonly dispose?: Disposer | false | undefined;
  readonly eager?: boolean | undefined;
  readonly silence?: readonly string[] | undefined;
  /** Seam: a scope that owns the instance itself where `in` names one further up. */
  readonly ceiling?: ScopeNode | undefined;
  /** Seam: a transient that builds nothing, and hands on another binding's instance. */
  readonly forward?: (scope: ScopeNode, onTransient?: OnTransient) => Result;
  /** Seam: an entry that binds no key, and changes the bindings of its scope and those below. */
  readonly rewire?: Rewire | undefined;
}

export type Rewire = (scope: ScopeNode, recipes: readonly Recipe[]) => void;

/** A binding as listed by one scope. */
export interface Registration {
  readonly binding: Recipe;
  /** The one instance, if the binding is a singleton. */
  instance: Instance | undefined;
  readonly key: AnyKey;
  readonly home: ScopeNode;
  /** The next in its chain of the registry. */
  readonly next: Registration | undefined;
  /** Rises from each registration to the next, for tools that list them. */
  readonly order: number;
  /** The binding of the same key that this one overrides. */
  readonly previous: Registration | undefined;
  /** Whether a child scope has ever bound this key, so that a lookup must walk the scopes. */
  shadowed: boolean;
  /** The root's registration for each of `deps`, looked up once. */
  links: (Registration | undefined)[] | undefined;
}

/** A value, or the wait for one. The wrapper keeps a promise that is a value from being awaited. */
export interface Result {
  value: unknown;
  /** Set until `value` is there. Its rejection always has a handler. */
  pending?: Promise<void> | undefined;
}

/** One build of a binding. While it runs it is also a step of the path that errors report. */
export interface Instance extends Result {
  readonly binding: Recipe;
  readonly owner: ScopeNode;
  /** The build that needs this one, and the scope it asked. `askedIn` goes when it ends. */
  asker: Instance | undefined;
  askedIn: ScopeNode | undefined;
  disposer: Disposer | undefined;
  /** The owner's previous instance that needs disposal. */
  older: Instance | undefined;
  /** The next in the owner's bucket, if it is scoped. */
  next: Instance | undefined;
}

/** Seam: an entry of `deps` that is more than a key. */
export interface Relation {
  readonly kind: string;
  /** The key it is about, where there is exactly one. */
  readonly key?: AnyKey | undefined;
  /** What it resolves, now or later. */
  readonly targets: readonly Need[];
  /** The keys that its caller supplies. */
  readonly params?: readonly AnyKey[];
  readonly relate: (scope: ScopeNode, onTransient?: OnTransient) => Result;
}

export type Need = AnyKey | Relation;

/** Seam: what manages a scope from outside, such as a provider. */
export interface Host {
  /** Takes a disposal error that has no caller to go to. */
  report(error: unknown): void;
  /** Called once the scope's disposal has ended. */
  ended(): void;
}
