import { useContext } from 'react';
import { isRelationship } from '../../core/basics/kinds.ts';
import { fault } from '../../core/basics/scope-error.ts';
import { pathTo } from '../../core/instances/builds.ts';
import { resolve } from '../../core/instances/resolve.ts';
import type { AnyKey, Resolved } from '../../core/types/keys.ts';
import type { KeyOrRelationship, OnTransient, Result } from '../../core/types/model.ts';
import type { Lookup } from '../../graph/relationship.ts';
import { inDevelopment } from '../dev/development.ts';
import { contexts, noProvider } from '../lifecycle/context.ts';
import { schedule, scheduleReplaced } from '../lifecycle/lifecycle.ts';
import { suspension, throwIfFailed } from '../lifecycle/suspend.ts';
import type { RenderScope } from '../model/model.ts';

const refuseTransient: OnTransient = ({ key }) => {
  const fix = inDevelopment((dev) => dev.adviseTransient(key));
  throw fault('invalid', `${key.name} is transient`, fix, pathTo(key));
};

/**
 * The instance for a key, or for `optional`, `all` or `fromParent` of one, from the nearest scope.
 * Suspends while it is being built. For a transient, call `useOwned`.
 */
export function useService<D extends AnyKey | Lookup<unknown>>(key: D): Resolved<D> {
  const renderScope = useContext(contexts.forHooks)?.renderScope;
  inDevelopment((dev) => dev.showKeyInDevTools(key as KeyOrRelationship));
  if (!renderScope) {
    if (isRelationship(key) && key.kind === 'optional') return undefined as Resolved<D>;
    throw noProvider();
  }
  throwIfFailed(renderScope, key as KeyOrRelationship);
  const result = resolve(renderScope.scope, key as KeyOrRelationship, refuseTransient);
  return valueForRender(renderScope, key as KeyOrRelationship, result) as Resolved<D>;
}

/** Suspends on a result that is pending, and leaves its start until the scope is live. */
export function valueForRender(
  renderScope: RenderScope,
  key: KeyOrRelationship,
  result: Result,
): unknown {
  if (result.pending) throw suspension(renderScope, key, result.pending);
  // A component that Suspense has hidden may be about to let go of a scope that this one replaced.
  if (renderScope.replaces) scheduleReplaced(renderScope);
  if (result.unstarted) {
    (renderScope.toStart ??= new Set()).add(result);
    if (renderScope.live) schedule(renderScope);
  }
  return result.value;
}
