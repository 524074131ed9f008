// Follows the disposal of each instance, and times it.
import type { Instance } from '../../core/types/model.ts';
import { noteFailure } from './failures.ts';
import type { BuildTrace } from './model.ts';
import { buildOf, changed, log, logBuild } from './traces.ts';

export function onDispose(instance: Instance): void {
  const build = buildOf(instance);
  if (build.isDiscarded) logDiscarded(build);
  else logBuild('disposed', build);
  build.disposingAt = performance.now();
  // One whose `init` did not finish keeps that outcome.
  if (build.state === 'built') build.state = 'disposed';
}

/** Logs the disposal of an instance with the failure that caused it. */
function logDiscarded(build: BuildTrace): void {
  const { scope, service } = build;
  let cause: BuildTrace | undefined = build;
  while (cause && (cause.beganAt === undefined || !UNFINISHED.includes(cause.state))) {
    cause = cause.asker;
  }
  const why = cause === build ? 'its init failed' : `${cause?.service ?? 'what needed it'} failed`;
  const write = (): void => log({ verb: 'disposed', scope, service, build, why });
  // The recorder hears of a failed load just after this, and the log should have the cause first.
  if (cause?.state === 'building') queueMicrotask(write);
  else write();
}

const UNFINISHED: readonly BuildTrace['state'][] = ['building', 'failed'];

/** A disposer has returned, or the clean-up of a `start`, which has no event for its beginning. */
export function onRelease(instance: Instance, rest?: Promise<unknown>): void {
  const build = buildOf(instance);
  const { disposingAt = performance.now() } = build;
  const done = (): void => {
    build.isReleasing = false;
    build.disposingAt = undefined;
    build.disposeMs = (build.disposeMs ?? 0) + performance.now() - disposingAt;
  };
  if (!rest) return done();
  build.isReleasing = true;
  const doneLater = (): void => {
    done();
    changed(build.scope);
  };
  rest.then(doneLater, (error: unknown) => {
    noteFailure(build, 'dispose', error);
    doneLater();
  });
}
