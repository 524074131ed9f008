/// <reference lib="esnext.disposable" preserve="true" />
import type { Dependency, Scope } from '../core/types/types.ts';

/** What `scopeFamily` takes. */
export interface ScopeFamilyOptions {
  /** Milliseconds to keep a scope after its last holder has let go. By default none. */
  readonly keepFor?: number | undefined;
  /** Milliseconds that a scope waits for its page after `load`. By default 10,000. */
  readonly timeout?: number | undefined;
}

/** One holder's share in a scope of a family. Works with `using` and `await using`. */
export interface AcquiredScope extends Disposable, AsyncDisposable {
  /** The scope that all holders of the id share. */
  readonly scope: Scope;
  /** Lets go. If that ends the scope, the promise is its disposal's. A second call does nothing. */
  readonly dispose: () => Promise<void>;
}

/** One scope per id, shared by its holders and disposed after the last has let go. */
export interface ScopeFamily<Id extends PropertyKey = string> {
  /** Holds the scope of an id, and makes it if there is none. */
  readonly acquire: (id: Id) => AcquiredScope;
  /** For a route's loader: works in the scope of an id, and keeps it for the page that follows. */
  readonly load: {
    /** Builds the services of `keys`. When `signal` aborts it lets go, which cancels their loads. */
    (id: Id, keys: readonly Dependency[], signal?: AbortSignal): Promise<void>;
    /** Runs `work` and gives its result. The scope stays until `work` ends, even after an abort. */
    <T>(id: Id, work: (scope: Scope) => T, signal?: AbortSignal): Promise<Awaited<T>>;
  };
  /**
   * Ends the scope of an id, or with no argument of every id. Mounted providers move to a new scope,
   * and the old one is disposed once its holders have let go. The promise is that of the disposal.
   */
  readonly reset: (...id: [] | [id: Id]) => Promise<void>;
  /** The ids that have a scope. */
  // Taking the type from `this` lets a family of any ids still stand in for one of fewer ids.
  readonly ids: <Own extends PropertyKey>(this: { acquire: (id: Own) => unknown } | void) => Own[];
  /** The same family below another parent, such as a request's scope. It has scopes of its own. */
  readonly under: (parent: Scope) => ScopeFamily<Id>;
}
