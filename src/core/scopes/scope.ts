// What users hold of a scope. Its record is private: a serialiser that walked it would reach the
// container's secrets, and through the container the scopes of other requests.
import { asyncDisposeSymbol, disposeSymbol, HAS_SYMBOLS } from '../basics/methods.ts';
import { checkOptions } from '../basics/options.ts';
import { invalid } from '../basics/scope-error.ts';
import { share } from '../basics/shared.ts';
import { flatten } from '../bindings/bindings.ts';
import { inDevelopment } from '../dev/development.ts';
import { disposeAndReport, disposeScope } from '../instances/disposal.ts';
import { get, getAsync } from '../instances/get.ts';
import { find } from '../lookup/listings.ts';
import type { Supported } from '../types/binding-types.ts';
import type { AnyKey, Resolved } from '../types/keys.ts';
import type { KeyOrRelationship, ScopeRecord } from '../types/model.ts';
import type { Bindings, Dependency, Scope, ScopeOptions } from '../types/types.ts';
import { createChild, createScopeRecord, openScope, signalOf } from './create-scope.ts';

const PublicScope = /* @__PURE__ */ share(
  'Scope',
  class Scope {
    declare readonly name: string | undefined;
    #record: ScopeRecord;

    constructor(record: ScopeRecord) {
      this.name = record.name;
      this.#record = record;
    }

    /** With `next`, it puts that record behind the scope first. Only a test does so. */
    static recordOf(scope: Scope, next?: ScopeRecord): ScopeRecord {
      return next ? (scope.#record = next) : scope.#record;
    }

    get parent(): unknown {
      return this.#record.parent && publicScope(this.#record.parent);
    }

    get disposed(): boolean {
      return this.#record.disposed;
    }

    get signal(): AbortSignal {
      return signalOf(this.#record);
    }

    get<D extends Dependency>(key: D): Resolved<D> {
      return get(this.#record, key as KeyOrRelationship) as Resolved<D>;
    }

    getAsync(key: Dependency): Promise<unknown> {
      return getAsync(this.#record, key as KeyOrRelationship);
    }

    has(key: AnyKey): boolean {
      inDevelopment((dev) => dev.checkKey(key, 'The argument'));
      return !this.disposed && !!find(this.#record, key);
    }

    createScope(options?: ScopeOptions): unknown {
      return publicScope(openScope(createChild(this.#record, options), options?.signal));
    }

    dispose(): Promise<void> {
      return disposeScope(this.#record, true);
    }
  },
);

type PublicScope = InstanceType<typeof PublicScope>;

/** The one object that stands for a scope outside the library. */
export function publicScope(record: ScopeRecord): Scope {
  // A polyfill may bring the symbols at any time, so without them this is done for every scope.
  if (!HAS_SYMBOLS || !record.parent?.publicScope) addDisposeMethods();
  return (record.publicScope ??= new PublicScope(record) as unknown as Scope);
}

function addDisposeMethods(): void {
  const prototype = PublicScope.prototype as PublicScope & Partial<Disposable & AsyncDisposable>;
  // oxlint-disable-next-line typescript/unbound-method
  prototype[asyncDisposeSymbol()] ??= prototype.dispose;
  prototype[disposeSymbol()] ??= function (this: PublicScope) {
    disposeAndReport(PublicScope.recordOf(this));
  };
}

/** Makes all that users do with `scope` go to another record. */
export function redirect(scope: Scope, record: ScopeRecord): void {
  record.publicScope = scope;
  PublicScope.recordOf(scope as unknown as PublicScope, record);
}

/** The record of what a caller passed as a scope. */
export function scopeRecordOf(scope: unknown, what: string): ScopeRecord {
  if (scope instanceof PublicScope) return PublicScope.recordOf(scope);
  throw invalid(
    `${what} is not a scope`,
    inDevelopment((dev) => dev.adviseNotScope()),
  );
}

/**
 * Makes a root scope. It owns the singletons among `bindings`, and no scoped service. With `grace`,
 * a shutdown waits at most that long for pending actions and holds.
 */
export function createContainer(
  bindings: Supported<Bindings>,
  options?: Pick<ScopeOptions, 'grace'>,
): Scope {
  if (!Array.isArray(bindings) || Array.isArray(options)) {
    throw invalid('createContainer() takes one array of bindings');
  }
  checkOptions(options, ['grace'], 'createContainer()');
  inDevelopment((dev) => dev.checkScopeOptions(options));
  const records = flatten(bindings);
  const root = createScopeRecord(undefined, undefined, records, true);
  root.madeOf = records;
  if (options) root.grace = options.grace;
  return publicScope(openScope(root));
}
