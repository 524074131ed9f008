import { useCallback } from 'react';
import { runAction } from '../../ambient/action.ts';
import { checkWork } from '../../ambient/ambient.ts';
import type { Scope, ScopeOptions } from '../../core/types/types.ts';
import { useCommitted } from './use-committed.ts';
import { useRenderScope } from './use-scope.ts';

/**
 * An event handler or form `action` that runs each call in a child scope of its own, as
 * `withScope` does. The component's scope is held meanwhile, so the work outlasts an unmount; to
 * cancel it, dispose the scope it was given. The function's identity never changes.
 */
export function useAction<Args extends unknown[], Result>(
  action: (scope: Scope, ...args: Args) => Result,
  options?: ScopeOptions,
): (...args: Args) => Promise<Awaited<Result>> {
  checkWork(action, 'useAction');
  const committed = useCommitted({ parent: useRenderScope().scope, action, options });
  return useCallback(
    (...args: Args): Promise<Awaited<Result>> => {
      const { parent, action, options } = committed.current;
      return runAction(parent, (scope) => action(scope, ...args), options, action);
    },
    [committed],
  );
}
