import { useCallback, useInsertionEffect, useRef } from 'react';
import { checkWork } from '../ambient/ambient.ts';
import { hold } from '../ambient/hold.ts';
import { withScope } from '../ambient/with-scope.ts';
import type { Scope, ScopeOptions } from '../core/types.ts';
import { useScopeNode } from './use-scope.ts';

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
  const rendered = { parent: useScopeNode(), action, options };
  const committed = useRef(rendered);
  useInsertionEffect(() => {
    committed.current = rendered;
  });
  return useCallback(async (...args: Args): Promise<Awaited<Result>> => {
    const { parent, action, options } = committed.current;
    const held = hold(parent);
    try {
      return await withScope(parent, (scope) => action(scope, ...args), options);
    } finally {
      held.dispose();
    }
  }, []);
}
