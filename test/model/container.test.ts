// Random graphs and random orders of events. For a long run:
//   MODEL_RUNS=100000 MODEL_SEED=7 npx vitest run test/model/container.test.ts
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { racingScenario, scenario, troubledScenario, wiring } from './container/generate.ts';
import { violationsOf } from './container/invariants.ts';
import { predict } from './container/predict.ts';
import { run } from './container/run.ts';
import { faultsAtRunTime, verdictOn } from './container/wiring.ts';

const runs = Number(process.env.MODEL_RUNS ?? 600);
const seed = Number(process.env.MODEL_SEED ?? 1);
const options = process.env.MODEL_RUNS ? { timeout: 0 } : {};

// Random wirings are full of what development warns of.
beforeAll(() => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => warn.mockRestore();
});

/** The least percentage of scenarios that has to reach each case: about a third of the usual. */
const CASES = {
  singleton: 20,
  scoped: 12,
  'scoped in a named scope': 6,
  transient: 15,
  decorator: 7,
  eager: 10,
  'singleton listed by a child': 2,
  'scoped listed by a child': 2,
  'decorator listed by a child': 3,
  'lazy value': 3,
  'owned value': 3,
  'keyed value': 1,
  'current value': 1,
  'retry after a failure': 8,
  'async factory that outlasts a dependency': 2,
  'async disposer': 10,
  'disposal that waits for a hold': 5,
  "factory that hands out another binding's object": 4,
  'factory that calls get': 3,
  'factory that calls dispose': 4,
  'factory that calls use': 4,
  'disposer that calls get': 2,
  'disposer that calls dispose': 2,
  'disposer that calls release': 1,
  inject: 15,
  'inject that waits': 5,
  'run that catches the wait': 2,
  init: 5,
  'async init': 5,
  'init that fails': 5,
  'error: missing': 4,
  'error: cycle': 3,
  'error: captive': 3,
  'error: no-scope': 10,
  'error: async': 10,
  'error: disposed': 10,
  'error: aggregate': 7,
  'error: from user code': 10,
};

/** The same for cases that only the reference model can tell it has reached. */
const MODEL_CASES = {
  'transient of a failed build': 3,
  'async disposer after a failed build': 2,
  'inject whose load fails': 4,
  'inject that throws again': 2,
  'hold that grace made void': 6,
  'waiting disposal that a scope above took over': 1,
  'optional that meets no-scope': 2,
};

/** The same for the bindings that make rare cases common. */
const TROUBLED_CASES = {
  'transient of a failed build': 4,
  'transient that loads after its build has failed': 0.5,
  "transient from another's lazy": 1,
  'private scope of a failed build': 1,
  'private scope of a run that was given up': 0.3,
  'inject that waits': 10,
  'run that catches the wait': 5,
  'cycle of waiting builds': 0.5,
  'current that is tied to a shorter-lived scope': 1,
  'optional that meets captive': 1,
  'service from an open scope above': 0.5,
  'service from a closing scope above': 0.7,
};

/** Checks a property that returns the cases it reached, and that enough runs reach each. */
async function assertProperty(arbitrary, numRuns, percentages, property) {
  const counts = {};
  const counting = async (input) => {
    for (const name of await property(input)) counts[name] = (counts[name] ?? 0) + 1;
  };
  await fc.assert(fc.asyncProperty(arbitrary, counting), { numRuns, seed, unbiased: true });
  const tooRare = Object.entries(percentages)
    .map(([name, least]) => ({ name, least, found: (100 * (counts[name] ?? 0)) / numRuns }))
    .filter(({ least, found }) => found < least);
  expect(tooRare).toEqual([]);
}

async function expectAsPredicted(input) {
  const result = await run(input);
  const { trace, reached } = result.app;
  expect(violationsOf(result)).toEqual([]);
  const predicted = predict(input, trace);
  expect(trace.join('\n')).toBe(predicted.trace.join('\n'));
  return [...reached, ...predicted.reached];
}

test('the container does what the reference model does', options, async () => {
  await assertProperty(scenario, runs, { ...CASES, ...MODEL_CASES }, expectAsPredicted);
});

test('it also does where builds often wait and fail', options, async () => {
  await assertProperty(troubledScenario, runs, TROUBLED_CASES, expectAsPredicted);
});

test('steps that race each other leak nothing, hang nothing and keep order', options, async () => {
  const cases = { ...CASES, 'listener that calls dispose': 3 };
  await assertProperty(racingScenario, Math.ceil(runs / 2), cases, async (input) => {
    const result = await run(input);
    expect(violationsOf(result)).toEqual([]);
    return result.app.reached;
  });
});

test('verify passes a wiring if it works at run time, and only then', options, async () => {
  const cases = { sound: 15, missing: 4, cycle: 3, 'no-scope': 12 };
  await assertProperty(wiring, Math.ceil(runs / 3), cases, async (input) => {
    const { faults, builds } = verdictOn(input);
    const { certain, others } = await faultsAtRunTime(input);
    // Resolving stops at its first fault, so it may meet fewer than verify lists.
    const met = [...certain, ...others];
    const isConfirmed = faults.length > 1 ? met.length > 0 : faults.every((f) => met.includes(f));
    const missed = faults.length ? [] : certain;
    expect({ builds, missed, isConfirmed }).toEqual({ builds: 0, missed: [], isConfirmed: true });
    return faults.length ? new Set(faults) : ['sound'];
  });
});
