import { disposeScope } from '../core/instances/disposal.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { checkWork } from './ambient.ts';
import { runWith } from './carrier.ts';

/**
 * Runs `work` in a new child scope that is ambient, awaits it, disposes the scope and returns the
 * result. If the work and the disposal both fail, an `AggregateError` holds both, in that order.
 */
export async function withScope<T>(
  parent: Scope,
  work: (scope: Scope) => T,
  options?: ScopeOptions,
): Promise<Awaited<T>> {
  checkWork(work, 'withScope');
  scopeRecordOf(parent, 'The first argument of withScope()');
  const scope = parent.createScope(options);
  const record = scopeRecordOf(scope, 'The new scope');
  let result: Awaited<T>;
  try {
    result = await runWith(record, () => work(scope));
  } catch (error) {
    await disposeScope(record).catch((disposalError: unknown) => {
      throw new AggregateError([error, disposalError], 'The work and its disposal both failed.', {
        cause: error,
      });
    });
    throw error;
  }
  await disposeScope(record);
  return result;
}
