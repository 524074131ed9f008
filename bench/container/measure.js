const SLICE_NS = 20e6;

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

/** Warms a step up, and returns a function that gives its CPU nanoseconds over one short slice. */
export async function timer(step) {
  const first = step();
  await first;
  async function time(count) {
    const before = cpuTime();
    if (first) for (let i = 0; i < count; i++) await step();
    else repeat(step, count);
    return (cpuTime() - before) / count;
  }
  let count = 1;
  for (let full = 0; full < 4;) {
    if ((await time(count)) * count < SLICE_NS) count = Math.ceil(count * 1.5);
    else full++;
  }
  return () => time(count);
}

function repeat(step, count) {
  for (let i = 0; i < count; i++) step();
}

export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The heap that each of `count` live objects takes. */
export function bytesOf(make, count) {
  const kept = Array.from({ length: count }, () => undefined);
  const before = heapUsed();
  for (let i = 0; i < count; i++) kept[i] = make();
  return (heapUsed() - before) / kept.length;
}
