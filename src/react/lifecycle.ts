// The state machine of a scope that a render made. docs/architecture.md has its diagram.
//
//   waiting ──commit──▶ committed ──unmount or replacement──▶ leaving ──disposed──▶ ended
//      └───────────────────────── timeout, or its parent ends ───────────────────────┘
//
// Renders and effects only count and note things. `advance` acts on them a microtask later, because
// React is not done when the last cleanup has run: in development it goes on to read the old props.
import { createScopeRecord, openScope } from '../core/create-scope.ts';
import { disposeAndReport } from '../core/disposal.ts';
import type { ScopeRecord } from '../core/model.ts';
import { report } from '../core/report.ts';
import { state } from '../core/shared.ts';
import { startWhenLive } from '../core/start.ts';
import { inDevelopment } from './development.ts';
import type { Mount, Place, RenderScope, ScopeProps } from './model.ts';
import { treeOf } from './places.ts';
import { passiveCleanupIsUnmount } from './react-internals.ts';
import { after, soon } from '../core/timer.ts';

/** After this long, a render at the place of a scope that timed out is no longer taken for its retry. */
const REMEMBER_MS = 600_000;

/** The scopes that the next `advance` looks at. */
const due = /* @__PURE__ */ new Set<RenderScope>();
/** The scopes that React is done with, and whose disposal has not ended. */
const leaving = /* @__PURE__ */ new Set<RenderScope>();
/** The committed scopes whose services cannot start until one of those has ended. */
const blocked = /* @__PURE__ */ new Set<RenderScope>();

export const renderScopeOf = (scope: ScopeRecord | undefined): RenderScope | undefined =>
  scope?.host as RenderScope | undefined;

/** Enters `waiting`. */
export function createRenderScope(mount: Mount, props: ScopeProps, place?: Place): RenderScope {
  const now = performance.now();
  const outer = renderScopeOf(props.parent);
  // A render that comes back after its scope timed out was only slow. It now gets as much longer as
  // it has waited already, so that any load ends on screen.
  let askedAt = place?.askedAt ?? (outer?.place ? outer.askedAt : now);
  if (now - askedAt > REMEMBER_MS) askedAt = now;
  const scope = props.lent ?? createScopeRecord(props.parent, props.name, props.bindings);
  const renderScope: RenderScope = {
    scope,
    phase: 'waiting',
    props,
    mount,
    context: undefined,
    tree: mount.fiber && treeOf(mount.fiber),
    place,
    askedAt,
    patience: props.timeout + (now - askedAt),
    timer: undefined,
    wakers: undefined,
    insertions: 0,
    effects: 0,
    wasVisible: false,
    replaces: false,
    live: false,
    toStart: undefined,
    reportError,
    onEnd,
  };
  place?.waiting.push(renderScope);
  if (!props.lent) {
    scope.host = renderScope;
    openScope(scope, props.bindings, props.signal);
  }
  return renderScope;
}

/** Has `advance` look at a scope soon. For one that is waiting, this starts its timeout anew. */
export function schedule(renderScope: RenderScope): void {
  if (!due.size) soon(advance);
  due.add(renderScope);
}

/** A render that asked for the scope has been committed. */
export function commit(renderScope: RenderScope, props: ScopeProps): void {
  const { mount, place } = renderScope;
  const { shown } = mount;
  inDevelopment('noteCommit', renderScope, props);
  if (renderScope.phase === 'waiting') {
    if (place) place.askedAt = undefined;
    stopWaiting(renderScope);
    renderScope.phase = 'committed';
    renderScope.replaces = !!shown;
    if (shown && shown.phase !== 'ended') {
      if (!shown.props.lent) leaving.add(shown);
      schedule(shown);
    }
    mount.shown = renderScope;
    state.observer?.('change', renderScope.scope);
  }
  if (renderScope.phase === 'committed') renderScope.props = props;
}

export function advance(): void {
  // Inner scopes come first, so that each is disposed on its own and reports to its own provider.
  const batch = [...due].sort((a, b) => b.scope.depth - a.scope.depth);
  due.clear();
  for (const each of batch) {
    if (each.phase === 'waiting') startTimeout(each);
    else if (each.phase === 'committed' && isUnmounted(each)) leave(each);
  }
  for (const each of batch) if (each.phase === 'committed' && each.effects) goLive(each);
}

/** A fallback may keep the children of a replaced scope hidden for good, with their insertion effect. */
const isUnmounted = (each: RenderScope): boolean =>
  !each.effects &&
  (!each.insertions || each.mount.shown !== each || (each.wasVisible && passiveCleanupIsUnmount()));

function leave(renderScope: RenderScope): void {
  renderScope.phase = 'leaving';
  if (renderScope.props.lent) return;
  disposeAndReport(renderScope.scope);
  if (!renderScope.scope.ended) leaving.add(renderScope);
}

/** Lets services start, unless the scope that this one replaces is still being disposed. */
function goLive(renderScope: RenderScope): void {
  const { scope, mount, toStart } = renderScope;
  for (const other of renderScope.live ? [] : leaving) {
    // Another `key` makes another mount, with the same parent and name.
    const isAlike = other.scope.parent === scope.parent && other.scope.name === scope.name;
    if (other.mount === mount || (isAlike && other.tree === renderScope.tree)) {
      return void blocked.add(renderScope);
    }
  }
  renderScope.live = true;
  renderScope.toStart = undefined;
  toStart?.forEach((result) => startWhenLive(scope, result));
}

/** React may drop a render without telling us, so a timer disposes its scope unless it commits. */
function startTimeout(renderScope: RenderScope): void {
  const { wakers, patience, place } = renderScope;
  const wait = (ms: number, then: () => void): void => {
    clearTimeout(renderScope.timer);
    if (renderScope.phase === 'waiting') renderScope.timer = after(ms, then);
  };
  const giveUp = (): void => {
    if (place) place.askedAt = renderScope.askedAt;
    stopWaiting(renderScope);
    disposeAndReport(renderScope.scope);
  };
  if (renderScope.props.lent) return;
  if (!wakers) return wait(patience, giveUp);
  // A render that waits for a load is woken half-way, and schedules this again if it still wants
  // the scope. The second half begins only once React can answer, as a debugger or a test's fake
  // clock may have let both halves pass at once.
  wait(patience / 2, () => {
    const secondHalf = (): unknown => renderScope.wakers || wait(patience / 2, giveUp);
    renderScope.wakers = undefined;
    for (const wake of wakers) wake();
    soon(() => inDevelopment('afterAct', secondHalf) || secondHalf());
  });
}

function stopWaiting(renderScope: RenderScope): void {
  const { place, timer } = renderScope;
  if (timer) clearTimeout(timer);
  renderScope.place = renderScope.timer = renderScope.wakers = undefined;
  place?.waiting.splice(place.waiting.indexOf(renderScope), 1);
  if (place && !place.waiting.length && place.askedAt === undefined) place.forget();
}

function reportError(this: RenderScope, error: unknown): void {
  const { onError, parent } = this.props;
  if (onError) onError(error);
  else report(parent, error);
}

/** Enters `ended`, from any phase. */
function onEnd(this: RenderScope): void {
  stopWaiting(this);
  this.phase = 'ended';
  // Whoever still holds the scope must not keep values, instances or React's tree in memory.
  this.props = { ...this.props, outer: undefined, bindings: [], renderId: undefined };
  this.mount = {};
  this.toStart = undefined;
  if (leaving.delete(this)) {
    blocked.forEach(schedule);
    blocked.clear();
  }
}
