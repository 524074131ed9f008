// Random programs under the plugin, against the same programs under AsyncLocalStorage:
//   MODEL_RUNS=20000 MODEL_SEED=7 npx vitest run test/vite/model.test.ts
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { installAsyncScopes } from 'scopewell/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from './fixtures/run.js';
import { programs } from './programs.ts';
import { transformedBody } from './transformed.ts';

const numRuns = Number(process.env.MODEL_RUNS ?? 150);
const seed = Number(process.env.MODEL_SEED ?? 1);
const options = process.env.MODEL_RUNS ? { timeout: 0 } : {};

// The programs drop rejected promises on purpose.
const EVENTS = ['unhandledRejection', 'rejectionHandled'];
const ignore = () => {};
beforeAll(() => EVENTS.forEach((event) => process.on(event, ignore)));
afterAll(() => EVENTS.forEach((event) => process.off(event, ignore)));

/** Node 20 has no `using`, so it is lowered afterwards, as a build does. */
const runOnNode = (code) =>
  run(
    code.includes('using') ? transformSync(code, { supported: { using: false } }).code : code,
    setImmediate,
  );

async function withAsyncScopes(code) {
  const undo = installAsyncScopes();
  return runOnNode(code).finally(undo);
}

test('transformed programs see the scopes that AsyncLocalStorage gives', options, async () => {
  let scopedProbes = 0;
  const property = fc.asyncProperty(programs, async (program) => {
    const code = await transformedBody(program);
    const expected = await withAsyncScopes(program);
    const actual = await runOnNode(code);
    const excused = expected.map((event, at) =>
      event.kind === 'weak' && actual[at]?.scope === 'none' ? { ...event, scope: 'none' } : event,
    );
    expect(actual).toEqual(excused);
    expect(await withAsyncScopes(code)).toEqual(expected);
    scopedProbes += actual.filter(({ kind, scope }) => kind === 'probe' && scope !== 'none').length;
  });
  await fc.assert(property, { numRuns, seed, unbiased: true });
  expect(scopedProbes / numRuns).toBeGreaterThan(5);
});
