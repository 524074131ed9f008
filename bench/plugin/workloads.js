import { createContainer, runInScope } from 'scopewell';

// A short run is seldom interrupted on a busy machine.
const AWAITS = 20_000;
const scope = createContainer([]).createScope();
const settled = Promise.resolve();

async function awaitOnce() {
  await settled;
}

async function* count() {
  for (let i = 0; i < AWAITS; i++) yield i;
}

const loops = {
  async 'An await in a loop'() {
    for (let i = 0; i < AWAITS; i++) await settled;
  },
  async 'An await, in calls of one await each'() {
    for (let i = 0; i < AWAITS / 2; i++) await awaitOnce();
  },
  async 'A step of for await over a generator'() {
    for await (const _ of count());
  },
  async 'An awaited then'() {
    for (let i = 0; i < AWAITS; i++) await settled.then(() => i);
  },
};

window.titles = Object.keys(loops);

/** The nanoseconds that one step of a loop takes. */
window.measure = async (title) => {
  const start = performance.now();
  await runInScope(scope, loops[title]);
  return ((performance.now() - start) * 1e6) / AWAITS;
};
