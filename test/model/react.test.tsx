// @vitest-environment jsdom
// A longer run: MODEL_RUNS=5000 MODEL_SEED=1 npx vitest run test/model/react.test.tsx
import { play } from './react/play.tsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scripts } from './react/scripts.ts';

const numRuns = Number(process.env.MODEL_RUNS ?? 150);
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
  'a busy wait': 0.08,
  'a mount that React lost': 0.03,
  'the known late cleanup': 0.05,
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
