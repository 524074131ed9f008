// Plays many random scripts. It needs no test runner, so that it serves every version of React.
import { play } from './play.tsx';
import { expect } from 'chai';
import fc from 'fast-check';
import { version } from 'react';
import { scripts } from './scripts.ts';

/** The least share of the runs that has to reach each case. It is a third of the usual one. */
const WANTED = {
  'identical siblings': 0.16,
  'a scope that timed out': 0.09,
  'a removal while hidden': 0.08,
  'a reset': 0.07,
  'a replaced scope': 0.07,
  'a load that outlasts its scope': 0.05,
  'a failed load in a boundary': 0.035,
  'a calm run': 0.025,
};

/** A legacy root commits what suspends, and hides it without a cleanup. */
const WANTED_IN_LEGACY_ROOT = { 'a scope that timed out': 0.035, 'a removal while hidden': 0 };

/** The greatest share of the runs that may meet each known gap. It is about twice the usual one. */
const TOLERATED = {
  'a busy wait': 0.025,
  'a mount that React lost': 0.005,
  'a replacement above a suspended boundary': 0.045,
  'a reset that gets the old error': version.startsWith('18.') ? 0.02 : 0.001,
};

const TOLERATED_IN_LEGACY_ROOT = { 'a replacement above a suspended boundary': 0.3 };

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
  const tolerated = { ...TOLERATED, ...(root === 'legacy' && TOLERATED_IN_LEGACY_ROOT) };
  const count = (name) => counts[name] ?? 0;
  return {
    tooRare: Object.keys(wanted).filter((name) => count(name) < wanted[name] * numRuns),
    // A short series may meet a rare gap twice by chance.
    tooFrequent: Object.keys(tolerated).filter(
      (name) => count(name) > tolerated[name] * numRuns + 2,
    ),
  };
}
