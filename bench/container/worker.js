// One library in one form. It times a slice of whichever workload its parent names.
import { bytesOf, timer } from './measure.js';
import { workloads } from './workloads.js';

export async function serve(library) {
  // Every workload runs before any is timed, so that no call site in the library sees just one.
  const timers = {};
  for (const [title, { prepare }] of Object.entries(workloads)) {
    timers[title] = await timer(prepare(library));
  }
  process.on('message', async (title) => {
    if (timers[title]) process.send((await timers[title]()) / (workloads[title].operations ?? 1));
    // This comes last, as V8 learns from it to put new scopes in the old generation.
    else process.send(emptyScopeBytes(library));
  });
  process.send('ready');
}

/** Several samples, as in any one the heap may also take in newly compiled code. */
function emptyScopeBytes(library) {
  const weigh = (root) => bytesOf(() => library.child(root, []), 10_000);
  return Array.from({ length: 7 }, () => library.create()).map(weigh);
}
