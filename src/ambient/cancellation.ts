import { ScopeError } from '../core/basics/scope-error.ts';

/** Whether an error only says that work was stopped: by an aborted signal, or by a scope that has ended. */
export const isCancellation = (error: unknown): boolean =>
  error instanceof ScopeError
    ? error.code === 'disposed'
    : ['AbortError', 'CanceledError'].includes((error as Partial<Error> | undefined)?.name ?? '');
