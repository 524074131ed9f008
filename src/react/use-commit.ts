import { useEffect, useInsertionEffect, useSyncExternalStore } from 'react';
import { ignore } from '../core/report.ts';
import { inDevelopment } from './development.ts';
import { advance, commit, schedule } from './lifecycle.ts';
import type { RenderScope, ScopeProps } from './model.ts';

const subscribeToNothing = (): (() => void) => ignore;

function changed(renderScope: RenderScope): void {
  schedule(renderScope);
  // A test finds the scope started or disposed when its `act` returns.
  inDevelopment('afterAct', advance);
}

/** Tells the state machine what React does with the component that asked for a scope. */
export function useCommit(renderScope: RenderScope, props: ScopeProps): void {
  // A render that is split over many tasks can outlast its scope's timeout. React reads this again
  // just before it commits such a render, and renders anew if the answer has changed.
  const isDisposed = (): boolean => renderScope.scope.disposed;
  useSyncExternalStore(subscribeToNothing, isDisposed, isDisposed);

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

  // The children's cleanups may still use their services, and run in the same task as this one.
  useEffect(() => {
    renderScope.effects++;
    renderScope.wasVisible = true;
    changed(renderScope);
    return () => {
      renderScope.effects--;
      changed(renderScope);
    };
  }, [renderScope]);
}
