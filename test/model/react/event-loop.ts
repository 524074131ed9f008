// An event loop that the test turns by hand. React's own scheduler runs on it, so time slices,
// throttled commits and timeouts interleave as in a browser, and the same way for the same seed.
// Import it before React, which keeps the timer functions that it finds on loading.
const realImmediate = setImmediate;
const MAX_TASKS = 500;
const MAX_READS = 100_000;
const POLL_MS = 20;

export class NeverIdle extends Error {}

let now = 0;
let spent = 0;
/** How often the running task has read the clock. */
let reads = 0;
let lastId = 0;
const tasks = new Map();

function schedule(run, ms = 0) {
  tasks.set(++lastId, { run, at: now + ms });
  return lastId;
}

globalThis.setTimeout = schedule;
globalThis.setImmediate = (run) => schedule(run);
globalThis.clearTimeout = (id) => tasks.delete(id);
// React 19.0 can stay in a busy wait until its time slice ends, so in the end time has to pass.
performance.now = Date.now = () => (++reads > MAX_READS ? ++now : now);

export const time = () => now;
/** How much of the time has passed within tasks, where no timer could fire. */
export const timeSpent = () => spent;

export const flushMicrotasks = () => new Promise((resolve) => realImmediate(resolve));

/** Lets time pass within a task, as a slow render does. */
export function spend(ms) {
  now += ms;
  spent += ms;
}

function earliestTask() {
  let next;
  for (const entry of tasks) if (!next || entry[1].at < next[1].at) next = entry;
  return next;
}

/** Runs the earliest task that is due by `deadline`, and tells whether there was one. */
export async function runTask(deadline = now) {
  const next = earliestTask();
  if (!next || next[1].at > Math.max(now, deadline)) return false;
  tasks.delete(next[0]);
  now = Math.max(now, next[1].at);
  reads = 0;
  next[1].run();
  await flushMicrotasks();
  return true;
}

/**
 * Runs every task that is due within `ms`. Whenever none is due, it calls `onIdle` with the time
 * until which nothing more happens.
 */
export async function pass(ms, onIdle) {
  const deadline = now + ms;
  reads = 0;
  await flushMicrotasks();
  // Only tasks that beget tasks never end. A busy wait leaves a timer for each of its renders.
  let left = tasks.size + MAX_TASKS;
  do {
    if (--left < 0 || reads > MAX_READS) throw new NeverIdle();
    const nextAt = earliestTask()?.[1].at ?? Infinity;
    if (nextAt > now) {
      onIdle(Math.max(now, Math.min(nextAt, deadline)));
      // A timer that polls is no busy wait.
      if (nextAt - now >= POLL_MS) left = tasks.size + MAX_TASKS;
    }
  } while (await runTask(deadline));
  now = Math.max(now, deadline);
}

/** Turns the loop until a promise settles. Each turn takes time, so that a busy wait ends too. */
export async function turnUntil(promise) {
  let settled = false;
  const outcome = promise.finally(() => (settled = true));
  outcome.catch(() => {});
  // oxlint-disable-next-line no-unmodified-loop-condition
  while (!settled) {
    if (await runTask()) spend(0.25);
    else await flushMicrotasks().then(() => spend(1));
  }
  return outcome;
}

export const pendingTasks = () => tasks.size;
