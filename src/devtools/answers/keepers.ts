// Answers why a scope is still alive.
import { holdsOn, type HoldRecord } from '../../ambient/hold.ts';
import { newestChildOf } from '../../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { membershipOf } from '../../family/member.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import type { RenderScope } from '../../react/model/model.ts';
import { isHidden } from '../read/contents.ts';
import { clock, duration } from '../format.ts';
import type { Keeper } from '../model.ts';
import { traceOfHold } from '../record/scopes.ts';
import { traceOf } from '../record/traces.ts';

const MOST_HOLDS = 10;

/** All that keeps a scope from ending now. */
export function keepersOf(scope: ScopeRecord): Keeper[] {
  if (scope.disposed) return scope.ended ? [] : [whatDisposalWaitsFor(scope)];
  const { holds = [], outcome } = holdsOn(scope) ?? {};
  const all = [...holds];
  const keepers = all.slice(0, MOST_HOLDS).map(describeHold);
  if (all.length > MOST_HOLDS) keepers.push({ text: `${all.length - MOST_HOLDS} more holds.` });
  const first = outcome ? { text: 'Its disposal was asked for, and waits for:' } : makerOf(scope);
  return [first, ...keepers];
}

function makerOf(scope: ScopeRecord): Keeper {
  const renderScope = renderScopeOf(scope);
  if (renderScope) return { text: describeRender(renderScope) };
  const member = membershipOf(scope);
  if (member) {
    const why = member.kept
      ? 'It has no holder, and waits for its page or for keepFor to pass.'
      : `It has ${member.holders === 1 ? 'one holder' : `${member.holders} holders`}.`;
    return { text: `A family keeps it for the id ${String(member.id)}. ${why}` };
  }
  if (scope.isContainer) return { text: 'A container lives until it is disposed.' };
  const { opened } = traceOf(scope);
  return { text: 'The code that made it has not disposed it.', frames: opened?.frames };
}

function describeRender(renderScope: RenderScope): string {
  const { phase, wakers, commitWaitMs, props } = renderScope;
  if (phase === 'waiting') {
    return wakers
      ? 'A render made it, and is suspended on one of its services.'
      : `A render made it, and was dropped or is suspended on something else. It is disposed ${duration(commitWaitMs)} after the last attempt.`;
  }
  const what = props.ownedKey ? 'The component that calls useOwned' : 'Its provider';
  return `${what} is mounted${isHidden(renderScope) ? ', and hidden by Activity' : ''}.`;
}

const HOLDERS = { hold: 'A hold on', action: 'An action of', commit: 'The commit of' };

function describeHold(hold: HoldRecord): Keeper {
  const { time, frames, work } = traceOfHold(hold) ?? {};
  return {
    text: work ? 'An action that runs in' : HOLDERS[hold.kind],
    scope: work ?? traceOf(hold.scope),
    since: time === undefined ? undefined : clock(time),
    frames,
  };
}

function whatDisposalWaitsFor(scope: ScopeRecord): Keeper {
  const child = newestChildOf(scope);
  if (child && scope.disposal) return { text: 'Its disposal waits for', scope: traceOf(child) };
  const { builds, parent } = traceOf(scope);
  if (!scope.disposal) return { text: 'It waits for its turn in the disposal of', scope: parent };
  const slow = [...builds.values()].find(({ state }) => state === 'disposing');
  return { text: `Its disposal waits for ${slow ? `that of ${slow.service}` : 'a disposer'}.` };
}
