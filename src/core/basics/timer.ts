export type Timer = ReturnType<typeof setTimeout>;

/** A timer that keeps no server process alive. */
export function after(ms: number, run: () => void): Timer {
  // Longer delays overflow and fire at once.
  const timer = setTimeout(run, Math.min(ms, 2 ** 31 - 1));
  timer.unref?.();
  return timer;
}

/** A microtask. Jest's fake timers replace `queueMicrotask`, and may never run what it was given. */
export const soon = (run: () => void): void => void Promise.resolve().then(run);
