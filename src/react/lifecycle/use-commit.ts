import { useEffect, useInsertionEffect } from 'react';
import { inDevelopment } from '../dev/development.ts';
import type { RenderScope, ScopeProps } from '../model/model.ts';
import { noteHiddenUsers } from './hidden-users.ts';
import { advance, commit, schedule, scheduleReplaced } from './lifecycle.ts';

export function changed(renderScope: RenderScope): void {
  schedule(renderScope);
  scheduleReplaced(renderScope);
  // A test finds the scope started or disposed when its `act` returns.
  inDevelopment((dev) => dev.afterAct(advance));
}

/** Tells the state machine what React does with the component that asked for a scope. */
export function useCommit(renderScope: RenderScope, props: ScopeProps): void {
  // Neither StrictMode nor Activity replays an insertion effect, so a cleanup with no setup after
  // it is a true unmount.
  useInsertionEffect(() => {
    commit(renderScope, props);
    renderScope.insertions++;
    return () => {
      // A visible tree has its passive cleanups still to come.
      if (!--renderScope.insertions && !renderScope.effects) changed(renderScope);
    };
  });
  usePassiveHold(renderScope);
}

/** Keeps a scope for the children's cleanups, which run in the same task as this effect's. */
export function usePassiveHold(renderScope: RenderScope): void {
  renderScope.context ??= { renderScope };
  const { context } = renderScope;
  useEffect(() => {
    const { renderScope } = context;
    const { mount } = renderScope;
    renderScope.effects++;
    mount.effects++;
    if (context === renderScope.context) mount.effectRuns++;
    renderScope.wasVisible = true;
    noteHiddenUsers(renderScope);
    changed(renderScope);
    return () => {
      renderScope.effects--;
      mount.effects--;
      changed(renderScope);
    };
  }, [context]);
}
