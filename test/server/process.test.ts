import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { bundle } from '../support/serve.ts';

/** 150 bytes a request: less than one empty scope, and more than tables that grow once. */
const FLAT = 3_000_000;
const TIMEOUT = 100_000;

let script;
beforeAll(async () => {
  const entry = new URL('fixtures/process.tsx', import.meta.url);
  script = await bundle(entry, { platform: 'node', format: 'cjs' });
});

async function run(scenario) {
  const running = promisify(execFile)(process.execPath, ['--expose-gc', '-', scenario], {
    timeout: TIMEOUT,
  });
  running.child.stdin.end(script);
  return JSON.parse((await running).stdout);
}

test.concurrent.each([
  ['rendered to strings', 'strings'],
  ['streamed', 'streams'],
  ['streamed by two renderers', 'mixed'],
  ['with no request scope to dispose them', 'forgotten'],
])('the heap is flat after 20,000 requests %s', { timeout: TIMEOUT }, async (_, scenario) => {
  const { growth, alive } = await run(scenario);
  expect(growth).toBeLessThan(FLAT);
  expect(alive, 'only the singleton is left').toBe(1);
});

test('scopes and a load that are still waiting do not keep the process alive', async () => {
  expect(await run('exit')).toEqual({ alive: 4 });
});
