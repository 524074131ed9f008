import { fork } from 'node:child_process';
import { bundle, figure, median, path, printTable, times } from '../support.js';
import { workloads } from './workloads.js';

const ROUNDS = 41;
const BYTES = 'Live empty scope, bytes';

/** A library's column shows the best of its forms. Ours have a column each. */
const ours = { 'Token keys': ['scopewell tokens'], 'Class keys': ['scopewell classes'] };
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
export async function measure(entries, rounds = ROUNDS) {
  const workers = [];
  for (const entry of entries) workers.push(await startWorker(entry));
  const results = {};
  for (const title of [...Object.keys(workloads), BYTES]) {
    const samples = entries.map(() => []);
    for (let round = 0; round < (title === BYTES ? 1 : rounds); round++) {
      for (const [i, worker] of workers.entries()) samples[i].push(await worker.ask(title));
    }
    results[title] = Object.fromEntries(
      entries.map((entry, i) => [entry, median(samples[i].flat())]),
    );
  }
  for (const worker of workers) worker.stop();
  return results;
}

export async function compareContainers() {
  const results = await measure(Object.values(columns).flat());
  const rows = Object.entries(results).map(([title, byEntry]) => {
    const best = (entries) => Math.min(...entries.map((entry) => byEntry[entry]));
    const fastestPeer = best(Object.values(peers).flat());
    return [
      title,
      ...Object.values(columns).map((entries) => figure(best(entries))),
      Object.values(ours)
        .map((entries) => times(fastestPeer / best(entries)))
        .join(', '),
    ];
  });
  printTable('Container, ns', ['Workload', ...Object.keys(columns), 'Best peer ÷ ours'], rows);
}
