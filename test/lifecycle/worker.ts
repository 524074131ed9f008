// What other-react.ts bundles with another React. It runs each job that its parent process sends.
import { play } from './on-own-clock.ts';
import { version } from 'react';
import { scenarios } from './table.ts';

const jobs = {
  version: () => version,
  play: (name, withAct, root) => play(scenarios[name], withAct, root),
  checkRandomTrees: async (options) =>
    (await import('../model/react/check.ts')).checkRandomTrees(options),
};

process.on('message', async ([job, ...args]) => {
  try {
    process.send({ result: await jobs[job](...args) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
