import { useCallback } from 'react';
import { checkWork } from '../../ambient/ambient.ts';
import { runWith } from '../../ambient/carrier.ts';
import { useCommitted } from './use-committed.ts';
import { useRenderScope } from './use-scope.ts';

/**
 * An event handler that runs with the component's scope as the ambient one. Unlike `useAction` it
 * makes no child scope, holds nothing and returns at once. The function's identity never changes.
 */
export function useHandler<Args extends unknown[], Result>(
  handler: (...args: Args) => Result,
): (...args: Args) => Result {
  checkWork(handler, 'useHandler');
  const committed = useCommitted({ scope: useRenderScope().scope, handler });
  return useCallback(
    (...args: Args): Result => {
      const { scope, handler } = committed.current;
      return runWith(scope, () => handler(...args));
    },
    [committed],
  );
}
