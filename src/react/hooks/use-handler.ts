import { useCallback } from 'react';
import { checkWork } from '../../ambient/ambient.ts';
import { runWith } from '../../ambient/carrier.ts';
import { useRenderScope } from './use-scope.ts';
import { useVersions, versionForCaller } from './use-versions.ts';

/**
 * An event handler that runs with the component's scope as the ambient one. Unlike `useAction` it
 * makes no child scope, holds nothing and returns at once. The function's identity never changes.
 */
export function useHandler<Args extends unknown[], Result>(
  handler: (...args: Args) => Result,
): (...args: Args) => Result {
  checkWork(handler, 'useHandler');
  const versions = useVersions({ parent: useRenderScope().scope, handler });
  return useCallback(
    (...args: Args): Result => {
      const { parent, handler } = versionForCaller(versions);
      return runWith(parent, () => handler(...args));
    },
    [versions],
  );
}
