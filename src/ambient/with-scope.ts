import { asNode } from '../core/scope.ts';
import type { Scope, ScopeOptions } from '../core/types.ts';
import { checkWork } from './ambient.ts';
import { carrier } from './carrier.ts';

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
  const scope = asNode(parent, 'The first argument of withScope()').createScope(options);
  let result: Awaited<T>;
  try {
    result = await carrier.run(scope, () => work(scope));
  } catch (error) {
    await scope.dispose().catch((disposalError: unknown) => {
      throw new AggregateError([error, disposalError], 'The work and its disposal both failed.', {
        cause: error,
      });
    });
    throw error;
  }
  await scope.dispose();
  return result;
}
