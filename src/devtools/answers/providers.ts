// Answers why a provider, or a component that calls `useOwned`, still keeps its scope.
import { hasGone } from '../../dialogs/opener.ts';
import type { RenderScope } from '../../react/model/model.ts';
import { setting } from '../format.ts';
import { isHidden } from '../read/states.ts';

export function describeProvider(renderScope: RenderScope): string {
  const { phase, wakers, commitWaitMs, props } = renderScope;
  if (phase === 'waiting') {
    return wakers
      ? 'A render made it, and is suspended on one of its services.'
      : `A render made it, and was dropped or is suspended on something else. It is disposed ${setting(commitWaitMs)} after the last attempt.`;
  }
  const who = props.ownedKey ? 'The component that calls useOwned' : 'Its provider';
  return `${who} ${stateOfMount(renderScope)}.`;
}

/** The rest of a sentence about a provider that has been committed. */
export function stateOfMount(renderScope: RenderScope): string {
  if (!hasGone(renderScope)) {
    return isHidden(renderScope) ? 'is mounted, and hidden by Activity' : 'is mounted';
  }
  const what = renderScope.mount.shown === renderScope ? 'has unmounted' : 'has replaced it';
  return `${what}, but ${remainingUsersOf(renderScope)}`;
}

/** What still uses a scope that its provider has let go of. */
export const remainingUsersOf = ({ hidden, dependents }: RenderScope): string =>
  dependents?.size && !hidden
    ? 'a dialog that React has yet to unmount still uses it'
    : 'components that Suspense hides still use it';
