import { disposed } from '../core/errors.ts';
import { load } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope } from '../core/types/types.ts';

/**
 * Waits until every `eager` service that this scope owns has been built or has failed. One failure
 * rejects as it was thrown, several as an `AggregateError`. The next call tries those again.
 */
export async function ready(scope: Scope): Promise<void> {
  const record = scopeRecordOf(scope, 'The argument of ready()');
  if (record.disposed) throw disposed(record);
  const { eagerBuilds } = record;
  const errors = new Set<unknown>();
  await Promise.all(
    Array.from(eagerBuilds ?? [], ([key, built]) =>
      (built ?? load(record, key)).catch((error: unknown) => {
        errors.add(error);
        eagerBuilds!.set(key, undefined);
      }),
    ),
  );
  if (errors.size > 1) throw new AggregateError(errors, `${errors.size} eager services failed.`);
  if (errors.size) throw [...errors][0];
}
