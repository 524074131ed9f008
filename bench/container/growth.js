// What a scope costs as the container and the number of its siblings grow, and what a job costs as it
// grows itself.
import { figure, interleave, median, printTable, times } from '../support.js';
import { defineSingletons, form, formWithId, services } from './graph.js';
import { wire } from './libraries/scopewell.js';
import { bytesOf, heapUsed, timer } from './measure.js';
import { jobs } from './jobs.js';
import { cycle } from './workloads.js';

const ROUNDS = 21;
/** Scopes to weigh at a time, spread over as many containers as that takes. */
const MEASURED = 20_000;
const JOB_SIZES = [400, 4000];

/** A scope that has built five services and stays open. */
function usedScope(library, root, id) {
  const scope = library.child(root, formWithId, id);
  library.get(scope, library.key((id ? formWithId : form).at(-1)));
  return scope;
}

async function prepare(bindings, siblings, withId) {
  const library = wire(true, [
    ...defineSingletons(bindings - services.length, 'More'),
    ...services,
  ]);
  const id = withId ? { size: 1 } : undefined;
  const root = library.create();
  for (let i = 0; i < siblings; i++) usedScope(library, root, id);
  const roots = Array.from({ length: MEASURED / siblings }, () => library.create());
  let made = 0;
  const bytes = bytesOf(() => usedScope(library, roots[made++ % roots.length], id), MEASURED);
  for (const each of roots) await each.dispose();
  const step = cycle(library, root, withId ? formWithId : form, withId);
  return { bytes, time: await timer(step), samples: [] };
}

function heapDrift() {
  const library = wire(true);
  const step = cycle(library, library.create(), formWithId, true);
  const [before, after] = [1e5, 1e6].map((count) => {
    for (let i = 0; i < count; i++) step();
    return heapUsed();
  });
  // The container is alive until here, with whatever it may have kept.
  step();
  return after - before;
}

export async function growContainer() {
  const drift = heapDrift();
  const sizes = [
    [200, 1000],
    [2000, 1000],
    [200, 10_000],
  ];
  const rows = [];
  for (const withId of [false, true]) {
    const cases = [];
    for (const size of sizes) cases.push(await prepare(...size, withId));
    for (let round = 0; round < ROUNDS; round++) {
      for (const { time, samples } of cases) samples.push(await time());
    }
    const suffix = withId ? ' with a value' : '';
    rows.push(
      rowOf(
        `Scope cycle${suffix}, ns`,
        cases.map(({ samples }) => median(samples)),
      ),
    );
    rows.push(
      rowOf(
        `Used scope${suffix}, bytes`,
        cases.map(({ bytes }) => bytes),
      ),
    );
  }
  const head = ['', '200 bindings, 1,000 siblings', '2,000 bindings', '10,000 siblings'];
  printTable('Growth', head, rows);
  console.log(`\nA million cycles changed the heap by ${figure(drift / 1000)} kB.`);
  await growJobs();
}

async function growJobs() {
  const rows = [];
  for (const [title, prepareJob] of Object.entries(jobs)) {
    const timers = [];
    for (const size of JOB_SIZES) timers.push(await timer(prepareJob(size)));
    const milliseconds = (await interleave(timers, 0, ROUNDS)).map((ns) => ns / 1e6);
    rows.push(rowOf(title, milliseconds));
  }
  const sizes = JOB_SIZES.map((size) => `N = ${size.toLocaleString('en')}`);
  printTable('Ten times the work, ms', ['', ...sizes], rows);
}

const rowOf = (title, [base, ...grown]) => [
  title,
  figure(base),
  ...grown.map((each) => `${figure(each)} (${times(each / base)})`),
];
