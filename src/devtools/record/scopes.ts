// Follows each scope from its creation to its end.
import { holdsOn } from '../../ambient/hold.ts';
import { instancesOf } from '../../core/storage/kept.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import type { Mount, RenderScope } from '../../react/model/model.ts';
import { isForFailedBuild, shownScopeOf } from '../internals.ts';
import { componentOf } from '../page.ts';
import { noteCommit } from './bursts.ts';
import { whyClosed } from './closing.ts';
import { noteHolds } from './holds.ts';
import { nameByContent, takeExpected } from './purposes.ts';
import { whyReplaced } from './replacements.ts';
import { originOfCall } from './stacks.ts';
import { buildOf, log, logBuild, traceOf } from './traces.ts';

/** The scope that each provider had on screen when the recorder last looked. */
const shown = /* @__PURE__ */ new WeakMap<Mount, RenderScope>();

export function onCreate(scope: ScopeRecord): void {
  if (isForFailedBuild(scope)) {
    for (const instance of instancesOf(scope)) buildOf(instance).isDiscarded = true;
    return;
  }
  const trace = traceOf(scope);
  trace.opened = originOfCall();
  takeExpected(scope);
  nameByContent(scope);
  log({ verb: 'opened', scope: trace });
}

export function onChange(scope: ScopeRecord, earlier = false): void {
  const trace = traceOf(scope);
  const renderScope = renderScopeOf(scope);
  // A family takes a scope after it is made, and a lazy view has its name only once it has loaded.
  if (earlier || scope.gate || trace.purpose?.kind === 'dialog') nameByContent(scope);
  if (renderScope) noteComponent(renderScope);
  if (renderScope && renderScope.mount.shown === renderScope) noteShown(renderScope);
  if (renderScope?.phase === 'committed' || scope.lentTo) noteCommit(trace.journal);
  if (holdsOn(scope)?.outcome) trace.postponed ??= { why: whyClosed(scope), time: Date.now() };
  if (scope.disposed) {
    trace.closing ??= { why: trace.postponed?.why ?? whyClosed(scope), at: performance.now() };
  }
  noteHolds(scope, earlier);
}

/** Notes which component renders a provider, on the scope that users know that provider by. */
export function noteComponent(renderScope: RenderScope): void {
  const trace = traceOf(shownScopeOf(renderScope));
  if (trace.purpose?.kind !== 'dialog') trace.component ??= componentOf(renderScope);
}

function noteShown(renderScope: RenderScope): void {
  const before = shown.get(renderScope.mount);
  shown.set(renderScope.mount, renderScope);
  if (!before) return;
  const [old, fresh] = [traceOf(shownScopeOf(before)), traceOf(shownScopeOf(renderScope))];
  if (old === fresh) return;
  const why = whyReplaced(before, renderScope);
  old.replacedBy = fresh;
  // A family may have kept the scope since this provider last showed it.
  fresh.replacedBy = undefined;
  const count = (old.replaces?.count ?? 0) + 1;
  fresh.replaces = { name: old.name, why, newParent: old.parent !== fresh.parent, count };
  log({ verb: 'replaced', scope: old, why });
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
