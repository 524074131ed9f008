// While a Suspense boundary shows its fallback, the components that it hides keep their effects, and
// so go on using the scope that they last committed with. If that scope is replaced, it has to stay
// until they have been shown or removed. React gives no sign of either, so its tree is checked.
import { entryOf } from '../../core/basics/maps.ts';
import { after } from '../../core/basics/timer.ts';
import type { Mount, Predecessor, RenderScope } from '../model/model.ts';
import {
  fallbackOf,
  hidingBoundariesIn,
  isInside,
  isLegacy,
  isSameFiber,
  type Fiber,
  type Tree,
} from '../model/react-internals.ts';

const CHECK_MS = 50;
/** After this many checks the new scope starts anyway, as the hidden components may be waiting for it. */
const CHECKS_BEFORE_OVERDUE = 20;

/** What has been read of each tree, as many providers may ask. Clear it when React may have committed. */
export const readings = /* @__PURE__ */ new Map<Tree, Map<Fiber, Fiber[]>>();

export const isOverdue = ({ hidden }: Predecessor): boolean =>
  !!hidden && hidden.checks >= CHECKS_BEFORE_OVERDUE;

/** The boundaries that hide mounted children of a mount: inside it, and in a legacy root also above it. */
function hidingBoundariesOf({ fiber, tree }: Mount): Fiber[] {
  const byAncestor = entryOf(readings, tree!, hidingBoundariesIn);
  const within = (at: Fiber): Fiber[] =>
    [at, at.alternate!].flatMap((each) => byAncestor.get(each) ?? []);
  const boundaries = within(fiber!);
  for (let at = isLegacy(tree!) && fiber!.return; at; at = at.return) {
    boundaries.push(...within(at).filter((each) => isSameFiber(each, at as Fiber)));
  }
  return boundaries;
}

/**
 * Notes what is hidden as a scope takes the place of another. An effect of that commit calls this,
 * because a microtask later React may already have shown or hidden more.
 */
export function noteHiddenUsers(next: RenderScope): void {
  const { mount, tree } = next;
  const old = mount.replaced?.at(-1);
  if (!old || next.fallbacks || !tree) return;
  const hiding = hidingBoundariesOf(mount);
  next.fallbacks = isLegacy(tree) ? [] : hiding.map(fallbackOf);
  // What has been behind one fallback since the old scope was committed has never used that scope.
  const boundaries = hiding.filter(
    (each) => !old.fallbacks?.some((known) => isSameFiber(known, fallbackOf(each))),
  );
  if (boundaries.length && old.phase === 'committed') old.hidden = { boundaries, checks: 0 };
}

/**
 * A scope with no grace cannot wait for a load, so its provider mounts the children anew. This runs in
 * a layout effect, so that React does it before a later update can hide the provider itself.
 */
export function evictHiddenUsers(next: RenderScope): void {
  noteHiddenUsers(next);
  const { mount } = next;
  const old = mount.replaced?.at(-1);
  if (old?.hidden && !old.props.lent && (old.standsFor ?? old).scope.grace === 0) {
    mount.evicts = true;
    mount.forceUpdate!();
  }
}

/** Whether hidden components still use a replaced scope. If so, `checkAgain` will be called. */
export function hasHiddenUsers(old: RenderScope, checkAgain: (old: RenderScope) => void): boolean {
  const { mount, hidden } = old;
  // Without effects the mount is gone or hidden by Activity, and so are the effects below it.
  if (!hidden || !mount.effects) return false;
  // When a boundary shows its children, one inside it may go on hiding some of them. A memoized
  // child may also get the new scope only afterwards, and then suspend in turn.
  const isKnown = (each: Fiber): boolean => hidden.boundaries.some((it) => isInside(each, it));
  if (hidingBoundariesOf(mount).some(isKnown)) {
    hidden.shownAt = undefined;
  } else if (hidden.shownAt === undefined) {
    // Their cleanups may still be to come. The passive effect of this hand-down runs after those.
    hidden.shownAt = mount.effectRuns;
    handDownAgain(mount.shown!);
  } else if (hidden.shownAt !== mount.effectRuns) {
    return false;
  }
  old.timer ??= after(CHECK_MS * (isOverdue(old) ? 4 : 1), () => {
    old.timer = undefined;
    hidden.checks++;
    checkAgain(old);
  });
  return true;
}

/**
 * Renders a mount and all that uses its scope again. When a child suspends in the render that replaces
 * a scope, React can skip its memoized siblings, which then stay on the old one until this reaches them.
 */
export function handDownAgain(renderScope: RenderScope): void {
  renderScope.context = undefined;
  if (renderScope.phase === 'committed') renderScope.mount.forceUpdate?.();
}
