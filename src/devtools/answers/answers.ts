// Gathers all that can be said of a scope or a service that is still there.
import type { Instance, ScopeRecord } from '../../core/types/model.ts';
import { setting } from '../format.ts';
import type { Answer, Sentence } from '../model.ts';
import { traceOf } from '../record/traces.ts';
import { describeCopies } from './copies.ts';
import { keepersOf } from './keepers.ts';
import { describeLoads } from './loads.ts';
import { say, sayEach } from './say.ts';
import { describeStarts } from './starts.ts';

const answersOf = (byHeading: Record<string, Sentence[]>): Answer[] =>
  Object.entries(byHeading)
    .filter(([, sentences]) => sentences.length)
    .map(([heading, sentences]) => ({ heading, sentences }));

export const answersForScope = (scope: ScopeRecord, instances: readonly Instance[]): Answer[] =>
  answersOf({ Alive: keepersOf(scope), Waits: waitsIn(instances), Jobs: repeatedJobsOf(scope) });

/** `instances` are those that one scope has of one binding. */
export const answersForService = (instances: readonly Instance[], top: ScopeRecord): Answer[] =>
  answersOf({
    Waits: waitsIn(instances),
    Copies: instances[0] ? describeCopies(instances[0], top) : [],
  });

const waitsIn = (instances: readonly Instance[]): Sentence[] => [
  ...describeLoads(instances),
  ...describeStarts(instances),
];

const repeatedJobsOf = (scope: ScopeRecord): Sentence[] =>
  sayEach(
    scope.disposed ? [] : [...(traceOf(scope).repeating ?? [])],
    ({ name, every, runs, lastRun }) =>
      say`${name} runs every ${setting(every)}. Run ${runs} is the latest, in ${lastRun ?? 'no scope'}.`,
  );
