// Learns what a scope is for, and names it after that: an action, a job, a dialog or a family's id.
import type { JobRecord, ScopeRecord } from '../../core/types/model.ts';
import { clip } from '../format.ts';
import { familyMemberOf, viewIn } from '../internals.ts';
import { nameIfAny } from '../labels.ts';
import { componentName } from '../page.ts';
import type { Purpose, Repetition, ScopeTrace } from './model.ts';
import { changed, dropFromLog, traceOf } from './traces.ts';

const LONGEST_ID = 40;

interface Expected {
  readonly parent: ScopeTrace;
  readonly purpose: Purpose;
  /** The name of the app's function that runs in it. */
  readonly name: string | undefined;
  readonly onMade?: ((child: ScopeTrace, name: string) => unknown) | undefined;
}

let expected: Expected | undefined;
/** By the signal that stops each. */
const repetitions = /* @__PURE__ */ new WeakMap<AbortSignal, Repetition>();

/** Says what the child that `parent` is about to get is for. */
export function expectChild(
  parent: ScopeRecord,
  purpose: Purpose,
  name: string | undefined,
  onMade?: Expected['onMade'],
): void {
  expected = { parent: traceOf(parent), purpose, name, onMade };
  // With options that are refused, no child is made.
  void Promise.resolve().then(() => (expected = undefined));
}

export function onJob(parent: ScopeRecord, job: JobRecord): void {
  const name = nameIfAny(job.work);
  if ('caller' in job) {
    return expectChild(parent, { kind: 'job', caller: traceOf(job.caller).name }, name);
  }
  const repetition = repetitions.get(job.signal) ?? addRepetition(traceOf(parent), job);
  expectChild(parent, { kind: 'repeated job', repetition }, name, (run, title) => {
    // Otherwise a poll would soon push all else out of the log.
    if (repetition.lastRun) dropFromLog(repetition.lastRun);
    repetition.lastRun = run;
    repetition.name = title;
    repetition.runs++;
  });
}

function addRepetition(scope: ScopeTrace, job: { every: number; signal: AbortSignal }): Repetition {
  const repetition = { every: job.every, name: 'job', runs: 0 };
  repetitions.set(job.signal, repetition);
  (scope.repeating ??= new Set()).add(repetition);
  job.signal.addEventListener('abort', () => {
    scope.repeating!.delete(repetition);
    changed(scope);
  });
  return repetition;
}

/** Gives a new scope the purpose that was announced for it. */
export function takeExpected(scope: ScopeRecord): void {
  const [trace, announced] = [traceOf(scope), expected];
  expected = undefined;
  if (!announced || announced.parent !== trace.parent) return;
  const { purpose, name, onMade } = announced;
  const title = scope.name || name || (purpose.kind === 'action' ? 'action' : 'job');
  trace.purpose = purpose;
  trace.name = `${title} #${trace.id}`;
  onMade?.(trace, title);
}

/** Names a dialog after its view, and adds its id to the name of a family's scope. */
export function nameByContent(scope: ScopeRecord): void {
  const trace = traceOf(scope);
  const [member, view] = [familyMemberOf(scope), viewIn(scope)];
  if (member) {
    trace.name = `${scope.name || 'scope'} #${trace.id} [${clip(String(member.id), LONGEST_ID)}]`;
  } else if (view) {
    trace.purpose = { kind: 'dialog' };
    trace.component = componentName(view);
    trace.name = `${scope.name || trace.component || 'dialog'} #${trace.id}`;
  }
}
