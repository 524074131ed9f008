// Answers which holds and actions delay a scope's disposal, and what limits them.
import { holdsOn, limitsOf, type HoldRecord } from '../../ambient/hold.ts';
import { chainOf } from '../../core/basics/ancestry.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { clock, setting } from '../format.ts';
import { nameIfAny } from '../labels.ts';
import type { Sentence } from '../model.ts';
import { traceOfHold } from '../record/holds.ts';
import { traceOf } from '../record/traces.ts';
import { say, sayEach } from './say.ts';

export function describeHolds(scope: ScopeRecord): Sentence[] {
  // While the disposal of a scope further up waits, the graces on the way down from there count too.
  const waiting = chainOf(scope).findLast((each) => holdsOn(each)?.outcome) ?? scope;
  return sayEach([...(holdsOn(scope)?.holds ?? [])], (hold) => {
    const { time, frames } = traceOfHold(hold) ?? {};
    const since = time === undefined ? '' : `, since ${clock(time)}`;
    return { ...say`${holderOf(hold)}${since}. ${graceOf(hold, waiting)}`, frames };
  });
}

function holderOf(hold: HoldRecord): Sentence {
  const scope = traceOf(hold.scope);
  if (hold.kind === 'hold') return say`A hold on ${scope}`;
  if (hold.kind === 'commit') return say`The commit of ${scope}`;
  const work = traceOfHold(hold)?.work;
  if (work?.name.startsWith('action #')) return say`An unnamed action of ${scope}, in ${work}`;
  const action = work ?? nameIfAny(hold.work);
  return action ? say`The action ${action} of ${scope}` : say`An action of ${scope}`;
}

function graceOf(hold: HoldRecord, waiting: ScopeRecord): Sentence {
  const [limit] = limitsOf(hold, waiting).sort((a, b) => a.grace! - b.grace!);
  if (!limit) return say`No grace limits the wait for it.`;
  const grace = 'kind' in limit ? 'Its own grace' : say`The grace of ${traceOf(limit)}`;
  return say`${grace} limits the wait for it to ${setting(limit.grace!)}.`;
}
