import { cancelScope } from '../ambient/cancellation.ts';
import { withScope } from '../ambient/with-scope.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { during } from '../core/instances/builds.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';

/** What a job's scope is made from. */
export type JobScopeOptions = Pick<ScopeOptions, 'name' | 'provide'>;

/** Runs `work` in a new child scope, as `withScope` does. `signal` ends that scope, whatever holds it. */
export function runJob<T>(
  parent: ScopeRecord,
  work: (scope: Scope) => T,
  options: JobScopeOptions,
  signal: AbortSignal,
): Promise<Awaited<T>> {
  const run = (scope: Scope): T => {
    const record = scopeRecordOf(scope, "A job's scope");
    inDevelopment((dev) => dev.watchForSecondCopies(record));
    const cancel = (): void => cancelScope(record);
    signal.addEventListener('abort', cancel);
    scope.signal.addEventListener('abort', () => signal.removeEventListener('abort', cancel));
    return work(scope);
  };
  // A constructor may begin a job. What the job resolves is no dependency of that service.
  return during(undefined, () => withScope(publicScope(parent), run, options));
}
