// The state machine of a scope that a render made. docs/architecture.md has its diagram.
//
//   waiting ──commit──▶ committed ──unmount or replacement──▶ leaving ──disposed──▶ ended
//
// A scope also goes straight to `ended` when its parent or its signal ends it, and from `waiting`
// when it times out. Effects never dispose or start anything. `advance` does, a microtask later,
// because React is not done after the last cleanup: in development it goes on to read the old props.
import { report } from '../../core/basics/report.ts';
import { NONE, state } from '../../core/basics/shared.ts';
import { soon } from '../../core/basics/timer.ts';
import { disposeAndReport } from '../../core/instances/disposal.ts';
import { openGate } from '../../core/instances/start.ts';
import { createScopeRecord, openScope } from '../../core/scopes/create-scope.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { inDevelopment } from '../dev/development.ts';
import type { Mount, Place, RenderScope, ScopeProps } from '../model/model.ts';
import { passiveCleanupIsUnmount } from '../model/react-internals.ts';
import { startTimeout, stopWaiting } from './timeout.ts';

/** The scopes that the next `advance` looks at. */
const due: RenderScope[] = [];
/** The scopes that have been unmounted or replaced, and whose disposal has not ended. */
const predecessors = /* @__PURE__ */ new Set<RenderScope>();
/** The committed scopes whose services cannot start until one of those has ended. */
const blocked = /* @__PURE__ */ new Set<RenderScope>();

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
    tree: mount.tree,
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
  const { mount, place } = renderScope;
  const { shown } = mount;
  inDevelopment((dev) => dev.noteCommit(renderScope, props));
  if (renderScope.phase === 'waiting') {
    if (place) place.askedAt = undefined;
    stopWaiting(renderScope);
    renderScope.phase = 'committed';
    renderScope.replaces = !!shown;
    if (shown && shown.phase !== 'ended' && !shown.props.lent) predecessors.add(shown);
    mount.shown = renderScope;
    state.observer?.('change', renderScope.scope);
  }
  if (renderScope.phase === 'committed') renderScope.props = props;
}

export function advance(): void {
  // Inner scopes come first, so that each is disposed on its own and reports to its own provider.
  const batch = due.splice(0).sort((a, b) => b.scope.depth - a.scope.depth);
  for (const each of batch) each.isDue = false;
  for (const each of batch) {
    if (each.phase === 'waiting') startTimeout(each);
    else if (each.phase === 'committed' && isUnmounted(each)) leave(each);
  }
  for (const each of batch) if (each.phase === 'committed' && each.effects) goLive(each);
}

const isUnmounted = ({ effects, insertions, wasVisible }: RenderScope): boolean =>
  !effects && (!insertions || (wasVisible && passiveCleanupIsUnmount()));

function leave(renderScope: RenderScope): void {
  renderScope.phase = 'leaving';
  if (renderScope.props.lent) return;
  disposeAndReport(renderScope.scope);
  if (!renderScope.scope.ended) predecessors.add(renderScope);
}

/** Lets services start, unless the scope that this one replaces is still being disposed. */
function goLive(renderScope: RenderScope): void {
  inDevelopment((dev) => dev.checkKept(renderScope, renderScope.props));
  for (const other of renderScope.live || !predecessors.size ? NONE : predecessors) {
    if (takesPlaceOf(renderScope, other)) return void blocked.add(renderScope);
  }
  openGate(renderScope, renderScope.scope);
}

/** Another `key`, or closing and reopening, makes another mount with the same name or place. */
const takesPlaceOf = (next: RenderScope, old: RenderScope): boolean =>
  next.mount === old.mount ||
  (next.tree === old.tree &&
    next.scope.parent === old.scope.parent &&
    next.scope.name === old.scope.name &&
    (next.scope.name !== undefined || next.placeHash === old.placeHash));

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
  this.props.bindings = NONE;
  this.props.outer = this.props.renderId = undefined;
  this.mount = {};
  this.toStart = undefined;
  if (predecessors.delete(this)) {
    blocked.forEach(schedule);
    blocked.clear();
  }
}
