// React may drop a render without telling us, so a timer disposes its scope unless it commits.
import { after, soon } from '../../core/basics/timer.ts';
import { disposeAndReport } from '../../core/instances/disposal.ts';
import { inDevelopment } from '../dev/development.ts';
import type { RenderScope } from '../model/model.ts';
import { taskOf } from '../model/react-internals.ts';
import { leavePlace } from '../retry/places.ts';

/** After this long, a render at the place of a scope that timed out is no longer taken for its retry. */
const REMEMBER_MS = 600_000;

/** Starts the wait for a commit anew. Most scopes commit in their first task, and never get here. */
export function startTimeout(renderScope: RenderScope): void {
  if (renderScope.props.lent) return;
  if (!renderScope.commitWaitMs) setCommitWait(renderScope);
  const { wakers, commitWaitMs, place, tree } = renderScope;

  function wait(ms: number, then: () => void): void {
    clearTimeout(renderScope.timer);
    if (renderScope.phase === 'waiting') renderScope.timer = after(ms, then);
  }

  let awaitedTask: number | undefined;

  function giveUp(): void {
    // A render that is split over many slices may still be on its way to commit this scope. Only
    // that one is waited for, as the disposers of other scopes may set off one render after another.
    const task = taskOf(tree);
    if (task && task === (awaitedTask ??= task)) return wait(commitWaitMs / 8, giveUp);
    if (place) place.askedAt = renderScope.askedAt;
    stopWaiting(renderScope);
    disposeAndReport(renderScope.scope);
  }

  if (!wakers) return wait(commitWaitMs, giveUp);
  // A render that waits for a load is woken half-way, and comes here again if it still wants the
  // scope. The second half begins only once React can answer, as a debugger or a test's fake clock
  // may have let both halves pass at once.
  wait(commitWaitMs / 2, () => {
    const secondHalf = (): unknown => renderScope.wakers || wait(commitWaitMs / 2, giveUp);
    renderScope.wakers = undefined;
    for (const wake of wakers) wake();
    soon(() => inDevelopment((dev) => dev.afterAct(secondHalf)) || secondHalf());
  });
}

/**
 * A render that comes back after its scope timed out was only slow. It now gets as much longer as it
 * has waited already, and so do the providers inside it, so that any load ends on screen.
 */
function setCommitWait(renderScope: RenderScope): void {
  const now = performance.now();
  let askedAt = now;
  for (
    let at: RenderScope | undefined = renderScope;
    at?.phase === 'waiting';
    at = at.props.outer
  ) {
    const earlier = at.askedAt ?? at.place?.askedAt ?? now;
    if (earlier < askedAt && now - earlier < REMEMBER_MS) askedAt = earlier;
  }
  renderScope.askedAt = askedAt;
  renderScope.commitWaitMs = renderScope.props.timeout + (now - askedAt);
}

export function stopWaiting(renderScope: RenderScope): void {
  const { place, timer } = renderScope;
  if (timer) clearTimeout(timer);
  renderScope.place = renderScope.timer = renderScope.wakers = undefined;
  if (place) leavePlace(renderScope, place);
}
