import { checkWork, runInScope } from '../ambient/ambient.ts';
import { handle } from '../core/basics/handle.ts';
import { ignore } from '../core/basics/report.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope } from '../core/types/types.ts';
import { blockOf, roleIn, type TransactionBlock, type TransactionOptions } from './block.ts';

/**
 * Runs `work` in a block whose scope is ambient, ends the block and returns the result. The work
 * calls `complete()`, or it is rolled back. After a failed commit this always rejects.
 */
export async function withTransaction<T>(
  parent: Scope,
  work: (block: TransactionBlock) => T,
  options?: TransactionOptions,
): Promise<Awaited<T>> {
  checkWork(work, 'withTransaction');
  scopeRecordOf(parent, 'The first argument of withTransaction()');
  const role = roleIn(parent, options);
  const block = blockOf(role);
  let outcome: Promise<void> | undefined;
  // Kept, so that work which forgets to await it cannot pass a failed commit off as a success.
  const complete = (): Promise<void> => {
    if (outcome) return block.complete();
    outcome = block.complete();
    outcome.catch(ignore);
    return outcome;
  };
  let givenUp = false;
  const dispose = (): Promise<void> => {
    givenUp = true;
    return block.dispose();
  };
  let result: Awaited<T>;
  try {
    result = await runInScope(block.scope, () =>
      work(handle({ scope: block.scope, complete, dispose }, { async: dispose })),
    );
    await outcome;
  } catch (error) {
    const errors = new Set([error]);
    const keep = (another: unknown): unknown => errors.add(another);
    const ending = role.end({ cause: error }).catch(keep);
    await Promise.all([outcome?.catch(keep), ending]);
    if (errors.size === 1) throw error;
    throw new AggregateError(errors, 'The work and its transaction both failed.', { cause: error });
  }
  if (!outcome && !givenUp && role.hasWork()) {
    inDevelopment((dev) =>
      dev.warn(
        'the work of withTransaction() returned without calling complete(), so it is rolled back. If that is meant, call dispose() on its block.',
      ),
    );
  }
  await role.end();
  return result;
}
