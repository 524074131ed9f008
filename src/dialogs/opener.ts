// A form may be on screen far from the page that opened it. It closes when that page's provider
// unmounts, and the page's scope stays until React has unmounted the form too.
import { chainOf, isWithin } from '../core/basics/ancestry.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import { isUnmounted, renderScopeOf } from '../react/lifecycle/lifecycle.ts';
import { changed } from '../react/lifecycle/use-commit.ts';
import type { RenderScope } from '../react/model/model.ts';

/** Who opens forms: a scope, and for a component also its provider. */
export interface Opener {
  readonly scope: ScopeRecord;
  readonly provider?: RenderScope | undefined;
}

/** Whether a provider has been unmounted, or has replaced this scope. */
export const hasGone = (renderScope: RenderScope): boolean =>
  renderScope.phase !== 'waiting' &&
  (renderScope.phase !== 'committed' ||
    !renderScope.insertions ||
    isUnmounted(renderScope) ||
    isLeftBehind(renderScope));

/** Whether a `FamilyProvider` above has moved on, while Suspense hides this provider on the old scope. */
function isLeftBehind({ scope, props }: RenderScope): boolean {
  for (let at = props.outer; at; at = at.props.outer) {
    const isOver = at.phase !== 'waiting' && !at.insertions;
    if (isOver && at.standsFor && isWithin(scope, at.standsFor.scope)) return true;
  }
  return false;
}

/**
 * The providers that show the opener's scope, or else the nearest scope above it that any has shown.
 * A lent scope can have several at once. It gives nothing if no provider has ever shown one.
 */
function nearestProviders({ scope, provider }: Opener): RenderScope[] | undefined {
  if (provider) return [provider];
  // A container outlasts the providers that it is lent to.
  const shown = chainOf(scope).find((each) => each.host ?? (each.parent && each.lentTo));
  return shown && ((shown.host ? [shown.host] : [...shown.lentTo!]) as RenderScope[]);
}

/** Whether the opener is no longer on screen, although an action may still hold its scope. */
export const hasLeft = (opener: Opener): boolean =>
  opener.scope.disposed || !!nearestProviders(opener)?.every(hasGone);

/** The opener's nearest providers, and then all those around them in React's tree. */
export function providersOf(opener: Opener): RenderScope[] {
  const found = new Set(nearestProviders(opener)?.filter((each) => !hasGone(each)));
  for (const { props } of found) if (props.outer) found.add(props.outer);
  return [...found];
}

/** Calls `close` when the opener leaves, and keeps its providers' scopes until the result is called. */
export function followOpener(opener: Opener, close: () => void): () => void {
  let followed: RenderScope[] = [];

  function follow(): void {
    // A form inside a form is rendered at the outlet, so the page is around it only as a scope.
    const hosts = chainOf(opener.scope).flatMap((scope) => renderScopeOf(scope) ?? []);
    followed = [...new Set([...providersOf(opener), ...hosts])].filter((each) => !hasGone(each));
    for (const each of followed) (each.dependents ??= new Set()).add(onGone);
  }

  function letGo(): void {
    for (const each of followed.splice(0)) {
      each.dependents!.delete(onGone);
      if (hasGone(each)) changed(each);
    }
  }

  function onGone(): void {
    const isHostGone = chainOf(opener.scope).some(
      ({ host }) => host && hasGone(host as RenderScope),
    );
    if (isHostGone || hasLeft(opener)) return close();
    // Another provider still shows the same lent scope.
    letGo();
    follow();
  }

  follow();
  return letGo;
}
