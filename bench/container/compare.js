import { fork } from 'node:child_process';
import { bundle, figure, median, path, printTable, times } from '../support.js';
import { workloads } from './workloads.js';

const ROUNDS = 15;
/** V8 compiles the same code differently from one process to the next, so each run starts new ones. */
const RUNS = 5;
const BYTES = 'Live empty scope, bytes';

/** A library's column shows the best of its forms. Ours have a column each. */
const ours = {
  'Token keys': ['scopewell tokens'],
  'Class keys': ['scopewell classes'],
  inject: ['scopewell injected'],
};
const peers = {
  inferdi: ['inferdi classes', 'inferdi factories'],
  ditox: ['ditox factories'],
  inversify: ['inversify classes', 'inversify factories'],
  awilix: ['awilix classic', 'awilix proxy'],
  tsyringe: ['tsyringe classes'],
};
const columns = { ...ours, ...peers, 'By hand': ['hand getters'] };

async function startWorker(entry) {
  const [name, form] = entry.split(' ');
  const outfile = path(`node_modules/.cache/${name}-${form}.mjs`);
  await bundle(
    `import { forms } from './container/libraries/${name}.js';
     import { serve } from './container/worker.js';
     await serve(forms.${form}());`,
    { outfile, mainFields: ['browser', 'module', 'main'] },
  );
  // V8 shrinks the young generation of a process that waits, which would slow the first to start.
  const child = fork(outfile, { execArgv: ['--expose-gc', '--min-semi-space-size=8'] });
  let waiter;
  child.on('message', (message) => waiter.resolve(message));
  child.on('exit', () => waiter.reject(new Error(`${entry} has failed.`)));
  const answer = () => new Promise((resolve, reject) => (waiter = { resolve, reject }));
  await answer();
  return { ask: (title) => (child.send(title), answer()), stop: () => child.kill() };
}

/** The processes take turns in short slices, so that a busy moment slows them all alike. */
async function measure(entries) {
  const workers = [];
  for (const entry of entries) workers.push(await startWorker(entry));
  const results = {};
  for (const title of [...Object.keys(workloads), BYTES]) {
    const samples = entries.map(() => []);
    for (let round = 0; round < (title === BYTES ? 1 : ROUNDS); round++) {
      for (const [i, worker] of workers.entries()) samples[i].push(await worker.ask(title));
    }
    results[title] = Object.fromEntries(
      entries.map((entry, i) => [entry, median(samples[i].flat())]),
    );
  }
  for (const worker of workers) worker.stop();
  return results;
}

const best = (byEntry, entries) => Math.min(...entries.map((entry) => byEntry[entry]));

/** The median of the runs' ratios, and their range. */
function ratioOf(runs, entries) {
  const ratios = runs.map((run) => best(run, Object.values(peers).flat()) / best(run, entries));
  const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
  return `${times(median(ratios))} (${range.join(' to ')})`;
}

export async function compareContainers() {
  const runs = [];
  for (let i = 0; i < RUNS; i++) runs.push(await measure(Object.values(columns).flat()));
  const print = (title, named, cellOf) => {
    const rows = Object.keys(runs[0]).map((workload) => {
      const results = runs.map((run) => run[workload]);
      return [workload, ...Object.values(named).map((entries) => cellOf(results, entries))];
    });
    printTable(title, ['Workload', ...Object.keys(named)], rows);
  };
  print('Container, ns', columns, (results, entries) =>
    figure(median(results.map((run) => best(run, entries)))),
  );
  print('Container, best peer ÷ ours', ours, ratioOf);
}
