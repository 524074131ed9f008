// Runs the lifecycle scenarios and the random trees on another React, in a process of their own.
import { fork } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle } from '../support/serve.ts';
import { leftOut } from './left-out.ts';
import { scenarios } from './table.ts';

const jsdom = JSON.stringify(createRequire(import.meta.url).resolve('jsdom'));
const DOM = `
  globalThis.window = new (require(${jsdom}).JSDOM)('', { url: 'http://localhost' }).window;
  globalThis.document = window.document;
  globalThis.Node = window.Node;
  globalThis.navigator ??= window.navigator;
`;

/** The names of the scenarios that apply. */
export const rowsFor = (version, root) =>
  Object.keys(scenarios).filter((name) => !leftOut(version, root).includes(name));

/** Gives the enclosing tests a function that runs a job of worker.ts. */
function startWorker(bundleOptions) {
  let folder, child;
  beforeAll(async () => {
    const options = { mode: 'development', platform: 'node', format: 'cjs', ...bundleOptions() };
    const code = await bundle(new URL('worker.ts', import.meta.url), options);
    folder = await mkdtemp(join(tmpdir(), 'scopewell-'));
    await writeFile(join(folder, 'worker.cjs'), DOM + code);
    child = fork(join(folder, 'worker.cjs'), { execArgv: [] });
  });
  afterAll(async () => {
    child?.kill();
    if (folder) await rm(folder, { recursive: true });
  });
  return (...job) =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('exit').once('exit', () => reject(new Error('The worker crashed.')));
      child.once('message', ({ result, error }) =>
        error ? reject(new Error(error)) : resolve(result),
      );
      child.send(job);
    });
}

/** Adds the tests for one version. `bundleOptions` returns what makes esbuild find that React. */
export function testOnReact(version, bundleOptions, { numRuns, seed = 1 }) {
  const run = startWorker(bundleOptions);

  test(`React is ${version}`, async () => {
    expect(await run('version')).toBe(version);
  });

  const roots = version.startsWith('18.') ? ['concurrent', 'legacy'] : ['concurrent'];
  describe.each(roots)('in a %s root', (root) => {
    for (const name of leftOut(version, root)) {
      test(`row ${name} exists, and is left out`, () => {
        expect(Object.keys(scenarios)).toContain(name);
      });
    }

    test.for(rowsFor(version, root))('row %s, with act and without', async (name) => {
      await expect(run('play', name, true, root)).resolves.toBeUndefined();
      await expect(run('play', name, false, root)).resolves.toBeUndefined();
    });

    test(`${numRuns} random trees keep the rules`, { timeout: 1000 * numRuns }, async () => {
      const outliers = await run('checkRandomTrees', { numRuns, seed, root });
      expect(outliers).toEqual({ tooRare: [], tooFrequent: [] });
    });
  });
}
