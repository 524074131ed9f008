import { useCallback, useRef } from 'react';
import { runAction } from '../../ambient/action.ts';
import { checkWork } from '../../ambient/ambient.ts';
import { cancelScope, isCancellation } from '../../ambient/cancellation.ts';
import { checkOptions } from '../../core/basics/options.ts';
import { report } from '../../core/basics/report.ts';
import { SCOPE_OPTIONS } from '../../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../../core/scopes/scope.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import type { Scope, ScopeOptions } from '../../core/types/types.ts';
import { useRenderScope } from './use-scope.ts';
import { useVersions, versionForCaller } from './use-versions.ts';

/** What `useAction` takes. Apart from `cancelPrevious`, these are the options of each call's scope. */
export interface ActionOptions extends ScopeOptions {
  /**
   * Each call cancels the one before, if that is still pending: its signal aborts, and its promise
   * gives `undefined` whatever its work then returns or throws.
   */
  readonly cancelPrevious?: boolean | undefined;
}

/**
 * An event handler or form `action` that runs each call in a child scope of its own, as
 * `withScope` does. The component's scope is held meanwhile, so the work outlasts an unmount, for
 * at most `grace`. The function's identity never changes.
 */
export function useAction<Args extends unknown[], Result>(
  action: (scope: Scope, ...args: Args) => Result,
  options?: ScopeOptions & { readonly cancelPrevious?: false | undefined },
): (...args: Args) => Promise<Awaited<Result>>;
/** The same, where each call may cancel the one before. A cancelled call gives `undefined`. */
export function useAction<Args extends unknown[], Result>(
  action: (scope: Scope, ...args: Args) => Result,
  options: ActionOptions,
): (...args: Args) => Promise<Awaited<Result> | undefined>;
export function useAction(
  action: (scope: Scope, ...args: unknown[]) => unknown,
  options?: ActionOptions,
): (...args: unknown[]) => Promise<unknown> {
  checkWork(action, 'useAction');
  checkOptions(options, [...SCOPE_OPTIONS, 'cancelPrevious'], 'useAction()');
  const versions = useVersions({ parent: useRenderScope().scope, action, options });
  const newest = useRef<ScopeRecord | undefined>(undefined);
  return useCallback(
    (...args: unknown[]): Promise<unknown> => {
      const { parent, action, options } = versionForCaller(versions);
      const { cancelPrevious, ...scopeOptions } = options ?? {};
      const work = (scope: Scope): unknown => action(scope, ...args);
      const outcome = runAction(
        parent,
        cancelPrevious && parent === versions.newest.parent ? asNewest(newest, work) : work,
        scopeOptions,
        action,
      );
      // React awaits the action of a form, but drops its error if the form has gone by then.
      if (isFormData(args.at(-1))) {
        outcome.catch(
          (error) => versions.isMounted || isCancellation(error) || report(parent, error),
        );
      }
      return outcome;
    },
    [versions],
  );
}

const isFormData = (given: unknown): boolean =>
  typeof FormData === 'function' && given instanceof FormData;

/** Makes work cancel the call before it, and give `undefined` if it is cancelled in turn. */
const asNewest =
  (newest: { current: ScopeRecord | undefined }, work: (scope: Scope) => unknown) =>
  async (scope: Scope): Promise<unknown> => {
    const previous = newest.current;
    const own = (newest.current = scopeRecordOf(scope, 'The scope of an action'));
    if (previous && !previous.disposed) cancelScope(previous);
    try {
      const result = await work(scope);
      return newest.current === own ? result : undefined;
    } catch (error) {
      if (newest.current === own && !(own.disposed && isCancellation(error))) throw error;
      return undefined;
    }
  };
