// Random programs under the plugin, against the same programs under AsyncLocalStorage:
//   MODEL_RUNS=20000 MODEL_SEED=7 npx vitest run test/vite/model.test.ts
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { programs } from './programs.ts';
import { ignoreRejections, runOnNode, withAsyncScopes } from './reference.ts';
import { transformedBody } from './transformed.ts';

const numRuns = Number(process.env.MODEL_RUNS ?? 150);
const seed = Number(process.env.MODEL_SEED ?? 1);
const options = process.env.MODEL_RUNS ? { timeout: 0 } : {};

ignoreRejections();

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
