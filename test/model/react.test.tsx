// @vitest-environment jsdom
// A longer run: MODEL_RUNS=5000 MODEL_SEED=1 npx vitest run test/model/react.test.tsx
import { play } from './react/play.tsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scripts } from './react/scripts.ts';

const numRuns = Number(process.env.MODEL_RUNS ?? 100);
const seed = Number(process.env.MODEL_SEED ?? 1);

/** The least share of the runs that has to reach each case. It is a third of the usual one. */
const WANTED = {
  'identical siblings': 0.14,
  'a scope that timed out': 0.12,
  'a removal while hidden': 0.07,
  'a reset': 0.07,
  'a replaced scope': 0.06,
  'a load that outlasts its scope': 0.05,
  'a failed load in a boundary': 0.05,
  'a calm run': 0.01,
};

/** The greatest share of the runs that may meet each known gap. */
const TOLERATED = {
  'a retry that makes a second scope': 0.005,
  'a busy wait': 0.08,
  'a mount that React lost': 0.03,
  'a replacement above a suspended boundary': 0.1,
  'a reset that gets the old error': 0.05,
};

test(
  'random trees keep their scopes alive and apart, finish loading, and dispose all once',
  { timeout: process.env.MODEL_RUNS ? 0 : 120_000 },
  async () => {
    const counts = {};
    const property = fc.asyncProperty(scripts, async (script) => {
      const reached = new Set();
      expect(await play(script, reached)).toEqual([]);
      for (const name of reached) counts[name] = (counts[name] ?? 0) + 1;
    });
    await fc.assert(property, { numRuns, seed });

    const share = (name) => (counts[name] ?? 0) / numRuns;
    expect(Object.keys(WANTED).filter((name) => share(name) < WANTED[name])).toEqual([]);
    expect(Object.keys(TOLERATED).filter((name) => share(name) > TOLERATED[name])).toEqual([]);
  },
);

test('siblings stay apart when a failure is first thrown in the pass that retries another', async () => {
  const provider = (value, children, twin) => ({ type: 'provider', value, twin, children });
  const form = provider(0, [
    {
      type: 'suspense',
      children: [
        { type: 'throw', on: false },
        { type: 'useService', of: 'Sync' },
      ],
    },
    { type: 'boundary', children: [{ type: 'useOwned', of: 'Job', value: 0 }] },
  ]);
  const removeOneJob = { type: 'change', what: 'absent', pick: 15, lane: 'default' };
  const script = {
    children: [provider(1, [provider(1, [form], true)])],
    mount: { lane: 'default', pause: { ms: 100 } },
    steps: [{ action: removeOneJob, pause: { ms: 0 } }],
    ending: 'failing',
  };
  expect(await play(script, new Set())).toEqual([]);
});
