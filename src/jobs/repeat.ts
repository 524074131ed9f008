import { checkWork } from '../ambient/ambient.ts';
import { isCancellation } from '../ambient/cancellation.ts';
import { checkOptions } from '../core/basics/options.ts';
import { offerError } from '../core/basics/report.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { after, type Timer } from '../core/basics/timer.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope } from '../core/types/types.ts';
import { runJob, type JobScopeOptions } from './run-job.ts';

/** What `repeat` takes. `name` and `provide` are those of each run's scope. */
export interface RepeatOptions extends JobScopeOptions {
  /** Milliseconds from the end of one run to the beginning of the next. */
  readonly every: number;
  /** Takes the error of a run. By default it goes to the provider's `onError`, or to `reportError`. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/**
 * Runs `work` in a new child scope, now and then `every` milliseconds after each run has ended. It
 * stops when `scope` ends or when the returned function is called, which also cancels a run under way.
 */
export function repeat(
  scope: Scope,
  work: (scope: Scope) => unknown,
  options: RepeatOptions,
): () => void {
  const parent = scopeRecordOf(scope, 'The first argument of repeat()');
  checkWork(work, 'repeat');
  checkOptions(options, ['every', 'onError', 'name', 'provide'], 'repeat()');
  const { every, onError, ...scopeOptions } = options ?? {};
  if (!(Number.isFinite(every) && every >= 0))
    throw invalid('`every` is not a number of 0 or more');
  if (onError !== undefined && typeof onError !== 'function')
    throw invalid('`onError` is not a function');

  const stopping = new AbortController();
  let timer: Timer | undefined;

  function stop(): void {
    clearTimeout(timer);
    scope.signal.removeEventListener('abort', stop);
    // A scope that is being disposed sees to the run itself, in the usual order.
    if (!parent.disposed) stopping.abort();
  }

  const hasStopped = (): boolean => stopping.signal.aborted || parent.disposed;

  function fail(error: unknown): void {
    if (hasStopped() && isCancellation(error)) return;
    offerError(onError, parent, error);
  }

  function run(): void {
    if (hasStopped()) return;
    inDevelopment((dev) => dev.tell('job', parent, { work, every, signal: stopping.signal }));
    void runJob(parent, work, scopeOptions, stopping.signal)
      .catch(fail)
      .finally(() => (timer = hasStopped() ? undefined : after(every, run)));
  }

  scope.signal.addEventListener('abort', stop);
  run();
  return stop;
}
