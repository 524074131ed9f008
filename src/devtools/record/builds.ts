// Follows each instance through its build and its disposal, and times the steps.
import { state } from '../../core/basics/shared.ts';
import type { Instance } from '../../core/types/model.ts';
import { forgetFailed, noteBuildFailure, noteFailure } from './failures.ts';
import type { BuildTrace, Burst } from './model.ts';
import { buildOf, changed, logBuild, nextId } from './traces.ts';

/** A pause of this length ends a burst. */
const PAUSE_MS = 500;
/** A load holds its burst open, though not for ever. */
const LONGEST_LOAD_MS = 10_000;
const BURST_LIMIT = 20;
const BUILDS_PER_BURST = 200;

export function onBegin(instance: Instance): void {
  const build = buildOf(instance);
  const now = (build.beganAt = performance.now());
  const burst = burstFor(build, now);
  burst.activeAt = now;
  if (burst.builds.length < BUILDS_PER_BURST) burst.builds.push(build);
  else burst.leftOut++;
  forgetFailed(instance);
}

function burstFor({ scope: { journal } }: BuildTrace, now: number): Burst {
  const { bursts } = journal;
  const last = bursts.at(-1);
  const isLoading = (build: BuildTrace): boolean =>
    build.state === 'building' && now - build.beganAt! < LONGEST_LOAD_MS;
  if (last && (now - last.activeAt < PAUSE_MS || last.builds.some(isLoading))) return last;
  const isStartUp = !journal.hasTimed && !journal.untimed;
  journal.hasTimed = true;
  bursts.push({ id: nextId(), time: Date.now(), isStartUp, builds: [], leftOut: 0, activeAt: now });
  if (bursts.length > BURST_LIMIT) bursts.splice(bursts[0]!.isStartUp ? 1 : 0, 1);
  return bursts.at(-1)!;
}

/** The build hands back to its asker, whose own time does not include what it injects. */
function handBack({ asker, beganAt }: BuildTrace): void {
  if (beganAt !== undefined && asker?.calledAt !== undefined && asker.returnedAt === undefined) {
    asker.injectingMs += performance.now() - beganAt;
  }
}

function end(instance: Instance, outcome: BuildTrace['state']): BuildTrace {
  const build = buildOf(instance);
  const now = (build.endedAt = performance.now());
  build.state = outcome;
  // One that had to wait has handed back already.
  if (!instance.pending) handBack(build);
  const burst = build.scope.journal.bursts.at(-1);
  if (burst && build.beganAt! >= burst.builds[0]!.beganAt!) burst.activeAt = now;
  return build;
}

export function onWait(instance: Instance): void {
  const build = buildOf(instance);
  handBack(build);
  instance.pending!.catch((error: unknown) => {
    build.loads ??= build.returnedAt !== undefined;
    onFail(instance, error);
    changed(build.scope);
  });
}

export function onBuilt(instance: Instance, earlier = false): void {
  const build = end(instance, 'built');
  // Only a factory's promise completes a build that is no longer the running one.
  build.loads = state.running.build !== instance;
  if (build.beganAt === undefined) build.scope.journal.untimed++;
  logBuild('built', build, earlier);
}

export function onFail(instance: Instance, error: unknown): void {
  // A load that its owner's disposal cuts short has done nothing wrong.
  if (!instance.owner.disposed) {
    end(instance, 'failed');
    noteBuildFailure(instance, error);
  } else if (buildOf(instance).state === 'building') {
    end(instance, 'cancelled');
  }
}

export function onDispose(instance: Instance): void {
  const build = buildOf(instance);
  build.disposingAt = performance.now();
  build.state = 'disposed';
  logBuild('disposed', build);
}

/** A disposer has returned, or the clean-up of a `start`, which has no event for its beginning. */
export function onRelease(instance: Instance, rest?: Promise<unknown>): void {
  const build = buildOf(instance);
  const { state: after, disposingAt = performance.now() } = build;
  const done = (): void => {
    build.state = after;
    build.disposingAt = undefined;
    build.disposeMs = (build.disposeMs ?? 0) + performance.now() - disposingAt;
  };
  if (!rest) return done();
  build.state = 'disposing';
  const doneLater = (): void => {
    done();
    changed(build.scope);
  };
  rest.then(doneLater, (error: unknown) => {
    noteFailure(build, 'dispose', error);
    doneLater();
  });
}
