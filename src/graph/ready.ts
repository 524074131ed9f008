import { disposed } from '../core/errors.ts';
import { asNode } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';

/**
 * Waits until every `eager` service that this scope owns has started or failed. One failure
 * rejects as it was thrown, several as an `AggregateError`. The next call tries those again.
 */
export async function ready(scope: Scope): Promise<void> {
  const node = asNode(scope, 'The argument of ready()');
  if (node.disposed) throw disposed(node);
  const { starts } = node;
  const errors = new Set<unknown>();
  await Promise.all(
    Array.from(starts ?? [], ([key, started]) =>
      (started ?? node.getAsync(key)).catch((error: unknown) => {
        errors.add(error);
        starts!.set(key, undefined);
      }),
    ),
  );
  if (errors.size > 1) throw new AggregateError(errors, `${errors.size} eager services failed.`);
  if (errors.size) throw [...errors][0];
}
