// Plays many random scripts. It needs no test runner, so that it serves every version of React.
import { play } from './play.tsx';
import { expect } from 'chai';
import fc from 'fast-check';
import { scripts } from './scripts.ts';

/** The least share of the runs that has to reach each case. It is a third of the usual one. */
const WANTED = {
  'identical siblings': 0.17,
  'a scope that timed out': 0.12,
  'a removal while hidden': 0.1,
  'a replaced scope': 0.09,
  'a reset': 0.07,
  'a load that outlasts its scope': 0.065,
  'a failed load in a boundary': 0.04,
  'a calm run': 0.025,

  'a disposal that a hold delays': 0.03,
  'a hold cut off at once': 0.02,
  'a grace that runs out': 0.012,
  'a warning of a long hold': 0.0065,

  'a start of a service that injected a load': 0.12,
  "a start that waits for a predecessor's disposers": 0.05,
  'a start that waits for a held predecessor': 0.013,
  'a start that waits for hidden components': 0.015,
  'a start beside a held predecessor': 0.013,
  'a cleanup long after its scope was replaced': 0.01,

  "a family's scope with two providers": 0.08,
  "a replaced family's scope": 0.045,
  'a reset of a mounted family': 0.035,
  'a reset of several providers': 0.01,

  'a note that was read once': 0.14,
  'a retry with another note for `latest`': 0.005,
  'a retry with another note than the one that was read': 0.02,
  'a retry with another note in a closure': 0.009,

  'inline bindings made anew': 0.065,
  'a swap of a factory': 0.01,
  'a swap of a decorator': 0.01,
  'a swap of `in`': 0.01,
};

/** A legacy root commits what suspends, so it seldom retries, and it hides a tree without a cleanup. */
const WANTED_IN_LEGACY_ROOT = {
  'a scope that timed out': 0.055,
  'a removal while hidden': 0,
  'a retry with another note for `latest`': 0,
  'a retry with another note than the one that was read': 0,
  'a retry with another note in a closure': 0,
};

/** The greatest share of the runs that may meet each known gap. It is about twice the usual one. */
const TOLERATED = {
  'a busy wait': 0.025,
  'a mount that React lost': 0.004,
  'a reset that gets the old error': 0.001,
  // This is no fault. But the witness cannot see that scope, so it gives up the rules of timing.
  'a commit without children': 0.002,
};

/** Throws on a breach of the rules. Returns the cases that were met too seldom or too often. */
export async function checkRandomTrees({ numRuns, seed, root = 'concurrent' }) {
  const counts = {};
  const property = fc.asyncProperty(scripts, async (script) => {
    const reached = new Set();
    const problems = await play({ ...script, root }, reached);
    expect(problems).to.eql([], problems.join('\n'));
    for (const name of reached) counts[name] = (counts[name] ?? 0) + 1;
  });
  await fc.assert(property, { numRuns, seed, includeErrorInReport: true });

  const wanted = { ...WANTED, ...(root === 'legacy' && WANTED_IN_LEGACY_ROOT) };
  const count = (name) => counts[name] ?? 0;
  return {
    // By chance a short series may miss a rare case, or meet a rare gap twice.
    tooRare: Object.keys(wanted).filter((name) => count(name) < Math.floor(wanted[name] * numRuns)),
    tooFrequent: Object.keys(TOLERATED).filter(
      (name) => count(name) > TOLERATED[name] * numRuns + 2,
    ),
  };
}
