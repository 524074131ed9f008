import { ScopeError } from '../core/basics/scope-error.ts';
import { disposeAndReport } from '../core/instances/disposal.ts';
import type { ScopeRecord } from '../core/types/model.ts';

/** Whether an error only says that work was stopped: by an aborted signal, or by a scope that has ended. */
export const isCancellation = (error: unknown): boolean =>
  error instanceof ScopeError
    ? error.code === 'disposed'
    : ['AbortError', 'CanceledError'].includes((error as Partial<Error> | undefined)?.name ?? '');

/** Disposes the scope of an action or a job now. No hold inside it keeps its signal from aborting. */
export function cancelScope(scope: ScopeRecord): void {
  scope.grace = 0;
  disposeAndReport(scope);
}
