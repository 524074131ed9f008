// The state machine of a scope that a render made. docs/architecture.md has its diagram.
//
//   waiting ──commit──▶ committed ──unmount or replacement──▶ leaving ──disposed──▶ ended
//
// A scope also goes straight to `ended` when its parent or its signal ends it, and from `waiting`
// when it times out. Effects never dispose or start anything. `advance` does, a microtask later,
// because React is not done after the last cleanup: in development it goes on to read the old props.
import { offerError } from '../../core/basics/report.ts';
import { NONE, state } from '../../core/basics/shared.ts';
import { soon } from '../../core/basics/timer.ts';
import { disposeAndReport } from '../../core/instances/disposal.ts';
import { closedGateAround, openGate } from '../../core/instances/start.ts';
import { createScopeRecord, openScope } from '../../core/scopes/create-scope.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import type { Member } from '../../family/member.ts';
import { inDevelopment } from '../dev/development.ts';
import type { Mount, Place, Predecessor, RenderScope, ScopeProps } from '../model/model.ts';
import { isRemoved, passiveCleanupIsUnmount } from '../model/react-internals.ts';
import { hasHiddenUsers, isOverdue, readings } from './hidden-users.ts';
import { findRemovals, watchForRemoval } from './silent-removals.ts';
import { addPredecessor, predecessorOf, removePredecessor } from './succession.ts';
import { startTimeout, stopWaiting } from './timeout.ts';

/** The scopes that the next `advance` looks at. */
const due: RenderScope[] = [];

/** Stands in for the mount of a scope that has ended. */
const NO_MOUNT: Mount = { effects: 0, effectRuns: 0 };

export const renderScopeOf = (scope: ScopeRecord | undefined): RenderScope | undefined =>
  scope?.host as RenderScope | undefined;

/** Enters `waiting`. */
export function createRenderScope(mount: Mount, props: ScopeProps, place?: Place): RenderScope {
  const scope = props.lent ?? createScopeRecord(props.parent, props.name, props.bindings);
  const renderScope: RenderScope = {
    scope,
    phase: 'waiting',
    props,
    mount,
    context: undefined,
    listed: props.bindings,
    tree: mount.tree,
    onServer: mount.onServer,
    place,
    placeHash: place?.hash,
    askedAt: undefined,
    commitWaitMs: 0,
    timer: undefined,
    wakers: undefined,
    isDue: false,
    insertions: 0,
    effects: 0,
    wasVisible: false,
    replaces: false,
    live: false,
    toStart: undefined,
    reportError,
    onEnd,
  };
  if (place) place.waiting = place.waiting.length ? [...place.waiting, renderScope] : [renderScope];
  if (!props.lent) {
    scope.host = renderScope;
    if (props.grace !== undefined) scope.grace = props.grace;
    inDevelopment((dev) => props.ownedKey ?? dev.watchForSecondCopies(scope));
    openScope(scope, props.signal);
  }
  return renderScope;
}

/** Has `advance` look at a scope soon. For one that is waiting, this starts its timeout anew. */
export function schedule(renderScope: RenderScope): void {
  if (!renderScope.isDue && due.push(renderScope) === 1) soon(advance);
  renderScope.isDue = true;
}

/** A render that asked for the scope has been committed. */
export function commit(renderScope: RenderScope, props: ScopeProps): void {
  const { mount, place, scope } = renderScope;
  const { shown } = mount;
  inDevelopment((dev) => dev.noteCommit(renderScope, props));
  if (renderScope.phase === 'waiting') {
    if (place) {
      place.askedAt = undefined;
      place.misses = place.wastedLoads = 0;
    }
    stopWaiting(renderScope);
    renderScope.phase = 'committed';
    renderScope.replaces = !!shown;
    if (shown) {
      readings.clear();
      addPredecessor(shown);
      mount.replaced = [...(mount.replaced ?? []), shown].filter((old) => {
        const { line, phase } = old.standsFor ?? old;
        return old.phase === 'committed' || (line && phase === 'leaving');
      });
    }
    mount.shown = renderScope;
    watchForRemoval(renderScope, schedule);
    if (props.lent) (scope.lentTo ??= new Set()).add(renderScope);
    if (renderScope.listed !== props.bindings) renew(renderScope, props);
    state.observer?.('change', renderScope.scope);
  }
  if (renderScope.phase !== 'committed') return;
  if (props.grace !== scope.grace && !props.lent) scope.grace = props.grace;
  renderScope.props = props;
}

/**
 * The attempt that made the scope may have been for another page, with other variables in its inline
 * functions. Neither `start` nor `dispose` has run yet, so those of the committed render take over.
 */
function renew(renderScope: RenderScope, { bindings }: ScopeProps): void {
  const renewed = (renderScope.renewed = new Map());
  const unmatched = [...bindings];
  for (const { key, start, dispose } of renderScope.listed) {
    const now = unmatched.splice(
      unmatched.findIndex((each) => each.key === key),
      1,
    )[0];
    renewed.set(start, now?.start).set(dispose, now?.dispose);
  }
}

/** Has `advance` look at the scopes that a mount has replaced, which hidden components may have let go. */
export function scheduleReplaced({ mount }: RenderScope): void {
  for (const old of mount.replaced ?? NONE) if (old.phase === 'committed') schedule(old);
}

/** A provider has committed without its children, and their cleanups have run. */
export function onEmptied(mount: Mount): void {
  mount.evicts = false;
  for (const old of mount.replaced ?? NONE) {
    old.hidden = undefined;
    schedule(old);
  }
}

export function advance(): void {
  findRemovals(schedule);
  // Inner scopes come first, so that each is disposed on its own and reports to its own provider.
  const batch = due.splice(0).sort((a, b) => b.scope.depth - a.scope.depth);
  readings.clear();
  for (const each of batch) each.isDue = false;
  for (const each of batch) {
    if (each.phase === 'waiting') startTimeout(each);
    else if (each.phase === 'committed') leaveIfUnused(each);
  }
  readings.clear();
  // A disposer may have had React run effects, which can end a predecessor. Those are looked at first.
  for (const each of batch) if (isShown(each)) (due.length ? schedule : goLive)(each);
}

const isShown = ({ phase, effects }: RenderScope): boolean => phase === 'committed' && !!effects;

export const isUnmounted = ({ effects, insertions, wasVisible, mount }: RenderScope): boolean =>
  !effects && (!insertions || (wasVisible && passiveCleanupIsUnmount()) || isRemoved(mount));

function leaveIfUnused(renderScope: RenderScope): void {
  const { scope, props } = renderScope;
  const isUnused = isUnmounted(renderScope);
  if (!isUnused) watchForRemoval(renderScope, schedule);
  if (isUnused || !renderScope.insertions) renderScope.dependents?.forEach((end) => end());
  // Hidden users come first, as asking for them also times the wait under a provider's own fallback.
  if (!hasHiddenUsers(renderScope, schedule) && isUnused) {
    if (renderScope.dependents?.size) return;
    renderScope.phase = 'leaving';
    clearTimeout(renderScope.timer);
    renderScope.hidden = undefined;
    if (props.lent) return void scope.lentTo!.delete(renderScope);
    disposeAndReport(scope);
    addPredecessor(renderScope);
    if (!scope.ended) wakeSuccessors(renderScope);
  } else if (isOverdue(renderScope)) {
    wakeSuccessors(renderScope);
  }
}

/**
 * Lets services start, unless a scope above has to go live or a predecessor has to end first. The
 * scope above comes first, as there may be other predecessors by the time that it is live.
 */
function goLive(renderScope: RenderScope): void {
  inDevelopment((dev) => dev.checkKept(renderScope, renderScope.props));
  const { live, props, scope } = renderScope;
  const first = !live && !props.lent && (waitingAbove(scope) ?? predecessorOf(renderScope));
  if (first) return void (first.successors ??= new Set()).add(renderScope);
  openGate(renderScope, scope);
  if (!live) letSuccessorsGoLive(renderScope);
}

/** The nearest scope above that is not live. That of a family counts only if it has a stand-in. */
function waitingAbove({ parent }: ScopeRecord): Predecessor | undefined {
  const gate = parent && (closedGateAround(parent) as Partial<RenderScope & Member> | undefined);
  return (gate?.phase ? gate : gate?.watcher) as Predecessor | undefined;
}

/** This is synchronous, so that a whole tree starts in one go, from the outside in. */
export function letSuccessorsGoLive(first: Predecessor): void {
  const { successors } = first;
  first.successors = undefined;
  successors?.forEach((each) => isShown(each) && goLive(each));
}

export function wakeSuccessors(old: Predecessor): void {
  old.successors?.forEach(schedule);
  old.successors = undefined;
}

function reportError(this: RenderScope, error: unknown): void {
  const { onError, parent } = this.props;
  offerError(onError, parent, error);
}

/** Enters `ended`, from any phase. */
function onEnd(this: RenderScope): void {
  stopWaiting(this);
  this.phase = 'ended';
  // Whoever still holds the scope must not keep values, instances or React's tree in memory.
  this.props.bindings = this.listed = NONE;
  this.props.outer = this.props.renderId = this.renewed = undefined;
  this.hidden = this.fallbacks = this.lastLoad = this.toStart = undefined;
  this.mount = NO_MOUNT;
  removePredecessor(this);
  wakeSuccessors(this);
}
