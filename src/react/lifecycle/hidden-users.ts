// While a Suspense boundary shows its fallback, the components that it hides keep their effects, and
// so go on using the scope that they last committed with. If that scope is replaced, it has to stay
// until they have been shown or removed. React gives no sign of either, so its tree is checked.
import { entryOf } from '../../core/basics/maps.ts';
import { after } from '../../core/basics/timer.ts';
import type { Predecessor, RenderScope } from '../model/model.ts';
import {
  hidingBoundariesIn,
  isSameFiber,
  type Fiber,
  type Tree,
} from '../model/react-internals.ts';

const CHECK_MS = 50;
/** After this many checks the new scope starts anyway, as the hidden components may be waiting for it. */
const CHECKS_BEFORE_OVERDUE = 20;

/** What has been read of each tree during one `advance`. */
export type TreeReadings = Map<Tree, Map<Fiber, Fiber[]>>;

export const isOverdue = ({ hidden }: Predecessor): boolean =>
  !!hidden && hidden.checks >= CHECKS_BEFORE_OVERDUE;

/** Whether hidden components still use a replaced scope. If so, `checkAgain` will be called. */
export function hasHiddenUsers(
  old: RenderScope,
  readings: TreeReadings,
  checkAgain: (old: RenderScope) => void,
): boolean {
  const { mount, tree } = old;
  const { shown, fiber, replaced } = mount;
  // Without effects the mount is gone or hidden by Activity, and so are the effects below it.
  if (!tree || shown === old || !shown!.effects) return false;
  if (old.hidden?.shownAt !== undefined) return old.hidden.shownAt === mount.effectRuns;

  const byAncestor = entryOf(readings, tree, hidingBoundariesIn);
  const hiding = [fiber!, fiber!.alternate!].flatMap((each) => byAncestor.get(each) ?? []);
  const isOf = (scope: RenderScope, boundary: Fiber): boolean =>
    !!scope.hidden?.boundaries.some((known) => isSameFiber(known, boundary));
  // What has been hidden since an earlier replacement has never used this scope.
  const boundaries = hiding.filter((each) =>
    old.hidden ? isOf(old, each) : !replaced!.some((earlier) => isOf(earlier, each)),
  );
  if (!old.hidden && !boundaries.length) return false;

  const hidden = (old.hidden ??= { boundaries, checks: 0 });
  hidden.boundaries = boundaries;
  if (boundaries.length) {
    old.timer ??= after(CHECK_MS * (isOverdue(old) ? 4 : 1), () => {
      old.timer = undefined;
      hidden.checks++;
      checkAgain(old);
    });
  } else {
    // Their cleanups may still be to come. The mount's next passive effect runs after those.
    hidden.shownAt = mount.effectRuns;
    handDownAgain(shown!);
  }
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
