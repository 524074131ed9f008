// Groups builds that follow one another without a pause, for the timeline.
import type { BuildTrace, Burst, Journal } from './model.ts';
import { nextId } from './traces.ts';

/** A pause of this length ends a burst. */
const PAUSE_MS = 500;
/** The start-up outlasts a longer pause, between the container's eager services and the first page. */
const PAUSE_BEFORE_FIRST_PAGE_MS = 3000;
/** A load holds its burst open, though not for ever. */
const LONGEST_LOAD_MS = 10_000;
const BURST_LIMIT = 20;
const BUILDS_PER_BURST = 200;

export function addToBurst(build: BuildTrace, now: number): void {
  const burst = burstAt(now, build.scope.journal);
  burst.activeAt = now;
  if (burst.builds.length < BUILDS_PER_BURST) burst.builds.push(build);
  else burst.leftOut++;
}

function burstAt(now: number, journal: Journal): Burst {
  const { bursts } = journal;
  const last = bursts.at(-1);
  if (last && isOpen(last, now, journal)) return last;
  const isStartUp = !journal.hasBuilt;
  journal.hasBuilt = true;
  bursts.push({ id: nextId(), time: Date.now(), isStartUp, builds: [], leftOut: 0, activeAt: now });
  if (bursts.length > BURST_LIMIT) bursts.splice(bursts[0]!.isStartUp ? 1 : 0, 1);
  return bursts.at(-1)!;
}

function isOpen(burst: Burst, now: number, { hasCommitted }: Journal): boolean {
  const pause = burst.isStartUp && !hasCommitted ? PAUSE_BEFORE_FIRST_PAGE_MS : PAUSE_MS;
  return (
    now - burst.activeAt < pause ||
    burst.builds.some((each) => each.state === 'building' && now - each.beganAt! < LONGEST_LOAD_MS)
  );
}

export function noteEndOfBuild({ scope, beganAt }: BuildTrace, now: number): void {
  const burst = scope.journal.bursts.at(-1);
  if (burst && beganAt! >= burst.builds[0]!.beganAt!) burst.activeAt = now;
}

/** What a page builds just after the first commit still belongs to the start-up. */
export function noteCommit(journal: Journal): void {
  if (journal.hasCommitted) return;
  const [burst, now] = [journal.bursts.at(-1), performance.now()];
  if (burst && isOpen(burst, now, journal)) burst.activeAt = now;
  journal.hasCommitted = true;
}
