// @vitest-environment jsdom
// A longer run: MODEL_RUNS=5000 MODEL_SEED=1 npx vitest run test/model/react.test.tsx
import './react/no-profiling.ts';
import { play } from './react/play.tsx';
import { expect, test } from 'vitest';
import { checkRandomTrees } from './react/check.ts';

const numRuns = Number(process.env.MODEL_RUNS ?? 160);
const seed = Number(process.env.MODEL_SEED ?? 1);

test(
  'random trees keep their scopes alive and apart, finish loading, and start and dispose all once and in time',
  { timeout: process.env.MODEL_RUNS ? 0 : 120_000 },
  async () => {
    expect(await checkRandomTrees({ numRuns, seed })).toEqual({ tooRare: [], tooFrequent: [] });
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

test('many dropped scopes end together, though each disposer sets off a render', async () => {
  const owned = Array.from({ length: 40 }, () => ({ type: 'useOwned', of: 'Sync', value: 0 }));
  const script = {
    children: [{ type: 'provider', value: 0, children: [...owned, { type: 'throw', on: true }] }],
    mount: { lane: 'default', pause: { ms: 100 } },
    steps: [],
    ending: 'prompt',
  };
  expect(await play(script, new Set())).toEqual([]);
});
