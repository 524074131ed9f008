import type { BuildTrace } from '../record/model.ts';

/** The milliseconds of each step that a build has reached. */
export interface Timings {
  /** Building or waiting for its dependencies. */
  readonly deps: number;
  /** Its constructor, or its factory up to the first `await`. */
  readonly build: number | undefined;
  /** The rest of an async factory. */
  readonly load: number | undefined;
  readonly total: number;
}

/** Nothing for a build that was not timed. One that is under way counts up to `now`. */
export function timingsOf(trace: BuildTrace, now: number): Timings | undefined {
  const { beganAt, calledAt, returnedAt, endedAt = now, injectingMs } = trace;
  if (beganAt === undefined) return undefined;
  const loads = returnedAt !== undefined && (trace.loads ?? true);
  return {
    deps: (calledAt ?? endedAt) - beganAt + injectingMs,
    build:
      calledAt === undefined
        ? undefined
        : Math.max(0, (returnedAt ?? endedAt) - calledAt - injectingMs),
    load: loads ? endedAt - returnedAt : undefined,
    total: endedAt - beganAt,
  };
}
