export type Timer = ReturnType<typeof setTimeout>;

/** A timer that by default keeps no server process alive. */
export function after(ms: number, run: () => void, keepsProcess?: boolean): Timer {
  // A longer delay would overflow, and the timer would fire at once.
  const timer = setTimeout(run, Math.min(ms, 2 ** 31 - 1));
  if (!keepsProcess) timer.unref?.();
  return timer;
}

/** A microtask. Jest's fake timers replace `queueMicrotask`, and may never run what it was given. */
export const soon = (run: () => void): void => void Promise.resolve().then(run);
