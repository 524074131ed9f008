/// <reference lib="esnext.disposable" preserve="true" />
import { onAmbientUse } from '../ambient/ambient-use.ts';
import { callersScope } from '../ambient/carrier.ts';
import { openHold } from '../ambient/hold.ts';
import { handle } from '../core/basics/handle.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { flatten, singleton, value } from '../core/bindings/bindings.ts';
import { token } from '../core/bindings/token.ts';
import { disposed, notKey } from '../core/errors.ts';
import { disposeScope } from '../core/instances/disposal.ts';
import { get } from '../core/instances/get.ts';
import { find } from '../core/lookup/listings.ts';
import { createScopeRecord } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import { isKey, type Token } from '../core/types/keys.ts';
import type { Scope, ScopeName } from '../core/types/types.ts';
import { Coordinator, isCoordinator } from './coordinator.ts';
import { Transaction } from './transaction.ts';

/** What `beginTransaction` and `withTransaction` take. */
export interface TransactionOptions {
  /** The key to bind, by default `Transaction`. Blocks of different kinds never join each other. */
  readonly kind?: Token<Transaction> | undefined;
  /** Begins a new transaction even inside another of the same kind. */
  readonly independent?: boolean | undefined;
  /** The name of a new transaction's scope, by default `transaction`. */
  readonly name?: ScopeName | undefined;
}

/** A stretch of work in a transaction. Works with `await using`. */
export interface TransactionBlock extends AsyncDisposable {
  /** Resolve services and begin nested blocks here. */
  readonly scope: Scope;
  /**
   * Says that the work is done. The outermost block then commits, or rejects with a
   * `TransactionError`; a nested block only gives its consent.
   */
  readonly complete: () => Promise<void>;
  /** Ends the block. Unless it has completed, the transaction rolls back. */
  readonly dispose: () => Promise<void>;
}

/** What tells an outermost block from a nested one. `end` may be called more than once. */
export interface Role {
  readonly scope: Scope;
  complete(): Promise<void>;
  end(failure?: ErrorOptions): Promise<void>;
  /** Whether ending it now would drop something without an error to say so. */
  hasWork(): boolean;
  /** Whether its transaction still takes writes. */
  isOpen(): boolean;
}

/**
 * Begins a block of work. It joins the transaction that `parent` is in, or else begins one in a new
 * child scope. Only `parent` decides this, so the answer is the same before and after an `await`.
 */
export function beginTransaction(parent: Scope, options?: TransactionOptions): TransactionBlock {
  scopeRecordOf(parent, 'The first argument of beginTransaction()');
  const role = roleIn(parent, options);
  warnOfAmbientWrites(role, options?.kind ?? Transaction);
  return blockOf(role);
}

/**
 * A block does not make its scope ambient. If another transaction of its kind is ambient, `current`
 * goes on giving that one, and only the caller knows which of the two a write is meant for. So this
 * warns, in production too, as the write may commit when it was meant to be rolled back.
 */
function warnOfAmbientWrites(role: Role, kind: Token<Transaction>): void {
  const ambientScope = callersScope();
  const ambientHome = ambientScope && !ambientScope.disposed && find(ambientScope, kind)?.home;
  if (!ambientHome || ambientHome === find(scopeRecordOf(role.scope, 'The scope'), kind)?.home) {
    return;
  }
  const stop = onAmbientUse(ambientHome, (name) => {
    stop();
    if (!role.isOpen()) return;
    console.warn(
      `Scopewell: current(${name}) gave that of the outer ${kind.name}, although beginTransaction() has begun another inside it. A write commits or rolls back with the outer one. To write to the inner one, use withTransaction(), or runInScope(block.scope, …).`,
    );
  });
  role.scope.signal.addEventListener('abort', stop);
}

export function blockOf(role: Role): TransactionBlock {
  let completed = false;
  const complete = async (): Promise<void> => {
    if (completed) throw invalid('complete() was called twice on one block');
    completed = true;
    await role.complete();
  };
  const dispose = (): Promise<void> => role.end();
  return handle({ scope: role.scope, complete, dispose }, { async: dispose });
}

export function roleIn(parent: Scope, options: TransactionOptions = {}): Role {
  checkOptions(options, ['kind', 'independent', 'name'], 'a transaction');
  const { kind = Transaction, independent, name = 'transaction' } = options;
  if (!isKey(kind)) throw notKey('`kind`', kind);
  if (independent || !parent.has(kind)) return outermost(parent, kind, name);
  const running = parent.get(kind);
  if (isCoordinator(running)) return nested(parent, running);
  const fix = 'Remove that binding: each transaction binds the key in its own scope.';
  throw invalid(`${kind.name} is bound to something that no block began`, fix);
}

const Guard = /* @__PURE__ */ token<Coordinator>('TransactionGuard');
const UNFINISHED = 'its block or scope ended before complete()';

function outermost(parent: Scope, kind: Token<Transaction>, name: ScopeName): Role {
  const coordinator = new Coordinator(kind.name);
  const scope = parent.createScope({ name, provide: [value(kind, coordinator)] });
  // Child scopes are disposed before instances, so from one the rollback finds its resources alive.
  const guard = singleton(Guard, { factory: () => coordinator, dispose: rollBack });
  const record = scopeRecordOf(scope, 'The new scope');
  get(createScopeRecord(record, 'guard', flatten(guard)), Guard);
  let ended = false;
  return {
    scope,
    async complete() {
      if (ended || scope.disposed) throw await coordinator.abandon(UNFINISHED);
      const release = openHold({ scope: record, kind: 'commit' });
      try {
        await coordinator.commit();
      } finally {
        release();
      }
    },
    isOpen: () => coordinator.isOpen,
    hasWork: () => !scope.disposed && coordinator.hasResources,
    end() {
      ended = true;
      return disposeScope(record);
    },
  };
}

/** Returns nothing after a commit, so that the disposal can stay synchronous. */
const rollBack = (coordinator: Coordinator): Promise<void> | undefined =>
  coordinator.interrupt('its scope was disposed before it could commit') ??
  coordinator.abandon(UNFINISHED)?.then((report) => {
    if (report.failedRollbacks.length) throw report;
  });

/** Has no scope of its own, as what was built there would be disposed before the commit. */
function nested(scope: Scope, coordinator: Coordinator): Role {
  coordinator.checkOpen('no block can join it');
  coordinator.countBlock(1);
  let open = true;
  return {
    scope,
    async complete() {
      if (!open) throw invalid('complete() was called on a block that has ended');
      if (scope.disposed) throw disposed(scopeRecordOf(scope, 'The scope'));
      coordinator.checkOpen('a nested block cannot complete');
      open = false;
      coordinator.countBlock(-1);
    },
    isOpen: () => open && coordinator.isOpen,
    // The outermost block reports it.
    hasWork: () => false,
    async end(failure) {
      if (!open) return;
      open = false;
      coordinator.countBlock(-1);
      const reason = `a nested block ${failure ? 'threw' : 'ended without complete()'}`;
      coordinator.veto({ reason, ...failure });
    },
  };
}
