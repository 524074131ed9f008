// Answers why a family keeps a scope.
import { isDevelopment } from '../../core/dev/is-development.ts';
import type { Member } from '../../family/member.ts';
import type { RenderScope } from '../../react/model/model.ts';
import { clock } from '../format.ts';
import { familyProvidersOf } from '../internals.ts';
import type { Sentence } from '../model.ts';
import { componentOf } from '../page.ts';
import { handlesOn } from '../record/holds.ts';
import { traceOf } from '../record/traces.ts';
import { stateOfMount } from './providers.ts';
import { say, sayEach } from './say.ts';

export function describeMember(member: Member): Sentence[] {
  const [providers, handles] = [familyProvidersOf(member.scope), handlesOn(member.scope)];
  const others = member.holders - providers.length - handles.length;
  // Only a handle that was made during the recording, and in development, can be told from a loader.
  const knowsHandles = isDevelopment() && traceOf(member.scope).opened;
  const other = knowsHandles ? 'A loader at work' : 'A loader at work, or a handle from acquire()';
  const holders = [
    ...providers.map(describeFamilyProvider),
    ...handles.map(({ time, frames }) => ({
      ...say`A handle from acquire(), since ${clock(time)}.`,
      frames,
    })),
    ...Array.from({ length: others }, () => say`${other}.`),
  ];
  return [summaryOf(member), ...sayEach(holders, (each) => each)];
}

function summaryOf({ holders, isReset, awaitsPage }: Member): Sentence {
  const count = holders === 1 ? 'one holder' : `${holders} holders`;
  if (isReset) return say`Its family was reset, and its disposal waits for ${count}:`;
  if (holders) return say`A family keeps it for ${count}:`;
  return awaitsPage
    ? say`A loader has finished with it, and its family keeps it until the page shows.`
    : say`It has no holder, and its family keeps it until keepFor has passed.`;
}

function describeFamilyProvider(provider: RenderScope): Sentence {
  const component = componentOf(provider);
  const state = provider.phase === 'waiting' ? 'has not been committed' : stateOfMount(provider);
  return say`A FamilyProvider${component ? ` in <${component}>` : ''}, which ${state}.`;
}
