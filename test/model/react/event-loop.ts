// An event loop that the test turns by hand. React's own scheduler runs on it, so time slices,
// throttled commits and timeouts interleave as in a browser, and the same way for the same seed.
// Import it before React, which keeps the timer functions that it finds on loading.
const realImmediate = setImmediate;
const MAX_TASKS = 500;

export class NeverIdle extends Error {}

let now = 0;
let lastId = 0;
const tasks = new Map();

function schedule(run, ms = 0) {
  tasks.set(++lastId, { run, at: now + ms });
  return lastId;
}

globalThis.setTimeout = schedule;
globalThis.setImmediate = (run) => schedule(run);
globalThis.clearTimeout = (id) => tasks.delete(id);
// Without these React records nothing for the browser's tools, which saves time.
console.timeStamp = console.createTask = undefined;
performance.now = Date.now = () => now;

export const flushMicrotasks = () => new Promise((resolve) => realImmediate(resolve));

/** Lets time pass within a task, as a slow render does. */
export const spend = (ms) => void (now += ms);

/** Runs the earliest task that is due by `deadline`, and tells whether there was one. */
export async function runTask(deadline = now) {
  let next;
  for (const entry of tasks) if (!next || entry[1].at < next[1].at) next = entry;
  if (!next || next[1].at > Math.max(now, deadline)) return false;
  tasks.delete(next[0]);
  now = Math.max(now, next[1].at);
  next[1].run();
  await flushMicrotasks();
  return true;
}

/** Runs every task that is due within `ms`. */
export async function pass(ms) {
  const deadline = now + ms;
  await flushMicrotasks();
  // Only tasks that beget tasks never end. A busy wait leaves a timer for each of its renders.
  const most = tasks.size + MAX_TASKS;
  for (let count = 0; await runTask(deadline); count++) {
    if (count > most) throw new NeverIdle();
  }
  now = Math.max(now, deadline);
}

export const pendingTasks = () => tasks.size;
