import { share } from '../core/basics/shared.ts';
import type { Resource } from './transaction.ts';

/** How a failed transaction ended. Only `rolled-back` means that it is known to have left no trace. */
export type TransactionErrorCode = 'rolled-back' | 'rollback-failed' | 'partly-committed';

type Report = Pick<TransactionError, 'committed' | 'rolledBack' | 'failedRollbacks'>;

/** A transaction did not commit in full. `cause` is the error that stopped it, if one did. */
export interface TransactionError extends Error {
  readonly code: TransactionErrorCode;
  /** The resources whose changes took effect, in order. */
  readonly committed: readonly Resource[];
  /** The resources whose changes were dropped, in order. */
  readonly rolledBack: readonly Resource[];
  /** The resources whose `rollback` threw, each with its error. */
  readonly failedRollbacks: readonly { readonly resource: Resource; readonly error: unknown }[];
}

interface TransactionErrorClass extends Pick<ErrorConstructor, keyof ErrorConstructor> {
  new (message: string, report: Report, options?: { readonly cause?: unknown }): TransactionError;
  readonly prototype: TransactionError;
}

/** A transaction did not commit in full. `cause` is the error that stopped it, if one did. */
export const TransactionError: TransactionErrorClass = /* @__PURE__ */ share(
  'TransactionError',
  class TransactionError extends Error {
    readonly code: TransactionErrorCode;
    readonly committed: Report['committed'];
    readonly rolledBack: Report['rolledBack'];
    readonly failedRollbacks: Report['failedRollbacks'];

    constructor(message: string, report: Report, options?: ErrorOptions) {
      super(message, options);
      this.name = 'TransactionError';
      this.committed = report.committed;
      this.rolledBack = report.rolledBack;
      this.failedRollbacks = report.failedRollbacks;
      if (report.committed.length) this.code = 'partly-committed';
      else this.code = report.failedRollbacks.length ? 'rollback-failed' : 'rolled-back';
    }
  },
);
