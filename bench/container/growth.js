// What a scope costs as the container and the number of its siblings grow.
import { figure, median, printTable, times } from '../support.js';
import { defineSingletons, form, formWithId, services } from './graph.js';
import { wire } from './libraries/scopewell.js';
import { bytesOf, heapUsed, timer } from './measure.js';
import { cycle } from './workloads.js';

const ROUNDS = 21;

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
  const other = library.create();
  const bytes = bytesOf(() => usedScope(library, other, id), Math.max(siblings, 1000));
  await other.dispose();
  const step = cycle(library, root, withId ? formWithId : form, withId);
  return { bytes, step, time: await timer(step), samples: [] };
}

export async function growContainer() {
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

  const { step } = await prepare(200, 0, true);
  const before = heapUsed();
  for (let i = 0; i < 1e6; i++) step();
  console.log(`\nA million cycles changed the heap by ${figure((heapUsed() - before) / 1000)} kB.`);
}

const rowOf = (title, [base, ...grown]) => [
  title,
  figure(base),
  ...grown.map((each) => `${figure(each)} (${times(each / base)})`),
];
