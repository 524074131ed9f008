// Divides the time of a build among its steps. A constructor that runs again after a load adds to the
// steps of the same build.
import { keyOf } from '../../core/basics/kinds.ts';
import type { Instance } from '../../core/types/model.ts';
import { keyName } from '../labels.ts';
import type { BuildTrace, Step } from './model.ts';
import { buildOf } from './traces.ts';

function add({ spent }: BuildTrace, step: Step, ms: number): void {
  spent[step] = (spent[step] ?? 0) + ms;
}

/** Ends the step that a build is in, and begins the next. */
export function enter(build: BuildTrace, step: Step, isRunning = false): void {
  const now = performance.now();
  add(build, build.step, now - (build.stepAt ?? now));
  build.step = step;
  build.stepAt = now;
  build.isRunning = isRunning;
}

/** No event tells whether a factory gave a promise. It did not if the build goes on at once. */
export function returnedNoPromise(build: BuildTrace): void {
  if (build.step === 'load') build.step = 'build';
}

export function onCall(instance: Instance): void {
  const build = buildOf(instance);
  returnedNoPromise(build);
  enter(build, instance.isInitialising ? 'init' : 'build', true);
}

export const onReturn = (instance: Instance): void =>
  enter(buildOf(instance), instance.isInitialising ? 'init' : 'load');

export function onPause(instance: Instance): void {
  const { waitsFor, isInitialising, injections } = instance;
  const build = buildOf(instance);
  const asked = waitsFor && injections?.find(({ result }) => result === waitsFor)?.key;
  if (asked) build.waitedFor.push(keyName(keyOf(asked)));
  enter(build, isInitialising && !waitsFor ? 'init' : 'deps');
}

/** A build returns to the code that injected it, whose own time does not include that build. */
export function handBack({ asker, beganAt }: BuildTrace): void {
  // An alias is in the chain of askers, and is not timed.
  while (asker && asker.beganAt === undefined) asker = asker.asker;
  if (beganAt === undefined || !asker?.isRunning) return;
  const ms = performance.now() - beganAt;
  add(asker, asker.step, -ms);
  add(asker, 'deps', ms);
}
