import { execFileSync } from 'node:child_process';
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

const run = (scenario) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '-', scenario], {
      input: script,
      encoding: 'utf8',
      timeout: TIMEOUT,
    }),
  );

test.each([
  ['rendered to strings', 'strings'],
  ['streamed', 'streams'],
  ['with no request scope to dispose them', 'forgotten'],
])('the heap is flat after 20,000 requests %s', { timeout: TIMEOUT }, (_, scenario) => {
  const { growth, alive } = run(scenario);
  expect(growth).toBeLessThan(FLAT);
  expect(alive, 'only the singleton is left').toBe(1);
});

test('scopes and a load that are still waiting do not keep the process alive', () => {
  expect(run('exit')).toEqual({ alive: 4 });
});
