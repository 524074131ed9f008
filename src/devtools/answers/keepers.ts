// Answers why a scope is still alive.
import { newestChildOf, scopesFrom } from '../../core/storage/scope-tree.ts';
import type { ScopeRecord } from '../../core/types/model.ts';
import { outletsOf } from '../../dialogs/outlets.ts';
import { memberOf } from '../../family/member.ts';
import { renderScopeOf } from '../../react/lifecycle/lifecycle.ts';
import { clock } from '../format.ts';
import { shownScopeOf } from '../internals.ts';
import type { Sentence } from '../model.ts';
import { traceOf } from '../record/traces.ts';
import { describeMember } from './family-holders.ts';
import { describeHolds } from './holds.ts';
import { describeProvider } from './providers.ts';
import { listOf, say } from './say.ts';

/** All that keeps a scope from ending now. */
export function keepersOf(scope: ScopeRecord): Sentence[] {
  if (scope.disposed) return scope.ended ? [] : [whatDisposalWaitsFor(scope)];
  const { postponed } = traceOf(scope);
  const first = postponed
    ? [say`${postponed.why} Since ${clock(postponed.time)} its disposal waits for:`]
    : [...makersOf(scope), ...dialogsOf(scope)];
  return [...first, ...describeHolds(scope)];
}

function makersOf(scope: ScopeRecord): Sentence[] {
  const { purpose, opened } = traceOf(scope);
  const [member, renderScope] = [memberOf(scope), renderScopeOf(scope)];
  if (member) return describeMember(member);
  if (purpose?.kind === 'dialog' && renderScope!.phase === 'committed')
    return [describeDialog(scope)];
  if (renderScope) return [say`${describeProvider(renderScope)}`];
  if (scope.isContainer) return [say`A container lives until it is disposed.`];
  let sentence = say`The code that made it has not disposed it.`;
  if (purpose?.kind === 'action') sentence = say`Its action is still running.`;
  if (purpose?.kind === 'job')
    sentence = say`A job that was detached from ${purpose.caller} runs in it.`;
  if (purpose?.kind === 'repeated job') {
    sentence = say`Run ${purpose.repetition.runs} of a repeated job is under way in it.`;
  }
  return [{ ...sentence, frames: opened?.frames }];
}

function describeDialog({ root, publicScope }: ScopeRecord): Sentence {
  const forms = [...outletsOf(root)].flatMap((outlet) => outlet.forms);
  return forms.find(({ scope }) => scope && scope === publicScope)?.isAnswered
    ? say`Its dialog has given its answer, and stays until its view calls close.`
    : say`Its dialog is open.`;
}

/** A provider keeps its scope until React has unmounted the dialogs that were opened from within it. */
function dialogsOf(scope: ScopeRecord): Sentence[] {
  if (!scope.host && !scope.gate) return [];
  const dialogs = scopesFrom(scope)
    .slice(1)
    .map(traceOf)
    .filter(
      ({ purpose, postponed, closing }) => purpose?.kind === 'dialog' && !postponed && !closing,
    );
  if (!dialogs.length) return [];
  const noun = dialogs.length > 1 ? 'dialogs' : 'dialog';
  return [say`Before it ends, it has to close the ${noun} ${listOf(dialogs)}.`];
}

function whatDisposalWaitsFor(scope: ScopeRecord): Sentence {
  const { builds, parent } = traceOf(scope);
  if (!scope.disposal) return say`It waits for its turn in the disposal of ${parent!}.`;
  const newest = newestChildOf(scope);
  const provider = renderScopeOf(newest);
  const child = provider ? shownScopeOf(provider) : newest;
  if (child && !traceOf(child).isInternal) return say`Its disposal waits for ${traceOf(child)}.`;
  const slow = [...builds.values()].find(({ isReleasing }) => isReleasing);
  return say`Its disposal waits for ${slow ? `that of ${slow.service}` : 'a disposer'}.`;
}
