import type { BuildTrace, Step } from '../record/model.ts';

export const STEPS: readonly Step[] = ['deps', 'build', 'load', 'init'];

/** The milliseconds of each step that a build has reached, and of them all. */
export type Timings = Partial<Record<Step, number>> & { readonly total: number };

/** Nothing for a build that was not timed. One that is under way counts up to `now`. */
export function timingsOf(build: BuildTrace, now: number): Timings | undefined {
  const { beganAt, endedAt = now, step, stepAt, spent } = build;
  if (beganAt === undefined) return undefined;
  const timings = { ...spent, [step]: (spent[step] ?? 0) + Math.max(0, endedAt - stepAt!) };
  // What is taken off for `inject` can leave a rounding error below zero.
  for (const each of STEPS) timings[each] &&= Math.max(0, timings[each]);
  return { ...timings, total: Math.max(0, endedAt - beganAt) };
}

/** Few services have an `init`, so that step is shown only where one of them does. */
export const stepsOf = (builds: readonly BuildTrace[]): readonly Step[] =>
  builds.some(({ step, spent }) => step === 'init' || spent.init !== undefined)
    ? STEPS
    : STEPS.slice(0, -1);
