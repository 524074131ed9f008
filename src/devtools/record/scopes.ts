// Follows each scope from its creation to its end, and notes who holds it and why it closes.
import { holdsOn, type HoldRecord } from '../../ambient/hold.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import type { Mount, RenderScope } from '../../react/model/model.ts';
import { componentOf } from '../page.ts';
import type { Origin, ScopeTrace } from './model.ts';
import { whyReplaced } from './replacements.ts';
import { originOfCall } from './stacks.ts';
import { log, logBuild, traceOf } from './traces.ts';

export interface HoldTrace extends Origin {
  /** For an action: the scope that it runs in. */
  work?: ScopeTrace;
}

const holds = /* @__PURE__ */ new WeakMap<HoldRecord, HoldTrace | undefined>();
/** The scope that each provider had on screen when the recorder last looked. */
const shown = /* @__PURE__ */ new WeakMap<Mount, RenderScope>();
/** An action takes its hold, and at once creates its scope. */
let newAction: HoldTrace | undefined;

/** Nothing for a hold that was taken before the recording began. */
export const traceOfHold = (hold: HoldRecord): HoldTrace | undefined => holds.get(hold);

export function onCreate(scope: ScopeRecord): void {
  const trace = traceOf(scope);
  trace.opened = originOfCall();
  if (newAction) newAction.work = trace;
  newAction = undefined;
  log({ verb: 'opened', scope: trace });
}

export function onChange(scope: ScopeRecord, earlier = false): void {
  const trace = traceOf(scope);
  const renderScope = renderScopeOf(scope);
  if (renderScope) trace.component ??= componentOf(renderScope);
  if (renderScope && renderScope.mount.shown === renderScope) noteShown(renderScope);
  if (scope.disposed) trace.closing ??= { why: whyClosed(scope), at: performance.now() };
  for (const hold of holdsOn(scope)?.holds ?? []) {
    if (holds.has(hold)) continue;
    holds.set(hold, earlier ? undefined : originOfCall());
    if (hold.kind === 'action') newAction = holds.get(hold);
  }
}

function noteShown(renderScope: RenderScope): void {
  const before = shown.get(renderScope.mount);
  shown.set(renderScope.mount, renderScope);
  if (!before || before === renderScope) return;
  const [old, fresh] = [traceOf(before.scope), traceOf(renderScope.scope)];
  const why = whyReplaced(before, renderScope.props);
  old.replacedBy = fresh;
  const count = (old.replaces?.count ?? 0) + 1;
  fresh.replaces = { name: old.name, why, newParent: old.parent !== fresh.parent, count };
  log({ verb: 'replaced', scope: old, why });
}

function whyClosed(scope: ScopeRecord): string {
  const renderScope = renderScopeOf(scope);
  if (scope.parent?.disposed) return 'Its parent was disposed.';
  if (renderScope?.props.signal?.aborted) return 'Its signal aborted.';
  if (renderScope?.phase === 'leaving') {
    return traceOf(scope).replacedBy ? 'It was replaced.' : 'Its component unmounted.';
  }
  // The timeout takes a scope from its place before it disposes it.
  return renderScope?.phase === 'waiting' && !renderScope.place
    ? 'Its render was dropped, and the timeout passed.'
    : 'The code that made it, or that had it, disposed it.';
}

export function onEnd(scope: ScopeRecord): void {
  const trace = traceOf(scope);
  trace.closedIn = trace.closing ? performance.now() - trace.closing.at : 0;
  // No event tells the end of an instance that has no disposer.
  const kept = [...trace.builds.values()].filter(
    ({ state, lifetime }) => state === 'built' && lifetime !== 'transient',
  );
  for (const build of kept.sort((a, b) => b.endedAt! - a.endedAt!)) logBuild('released', build);
  log({ verb: 'closed', scope: trace });
}
