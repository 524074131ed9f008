// Searching the running builds for a cycle at every step would be slow. So each build has one of 16
// bits for its own key and for that of each asker, and a key whose bit is new cannot close a cycle.
import { state } from '../basics/shared.ts';
import type { BindingRecord, Instance, Result, ScopeRecord } from '../types/model.ts';

/** Once a build has every bit, so have all builds below it, and none can slip past the limit. */
const EVERY_BIT = -1;

/** A record for a build that the running one asks for, or for an outermost one. */
export function newInstance(
  binding: BindingRecord,
  owner: ScopeRecord,
  askedIn: ScopeRecord,
): Instance {
  const asker = state.running.build;
  let keyBits = 1 << (binding.hash & 15);
  // V8 is slow to store a new object in an old one, so each outermost build gets a new wrapper.
  if (asker === undefined) state.running = { build: undefined };
  else keyBits = (asker.keyBits & keyBits) === 0 ? keyBits | asker.keyBits : EVERY_BIT;
  // V8 fills a new object in one go only if its literal computes nothing and has its constants first.
  const unstarted = binding.start !== undefined;
  // oxlint-disable-next-line unicorn/no-new-array
  const inputs = new Array<Result>(binding.deps.length);
  return {
    value: undefined,
    pending: undefined,
    disposer: undefined,
    older: undefined,
    newer: undefined,
    nextInBucket: undefined,
    unstarted,
    keyBits,
    binding,
    asker,
    owner,
    askedIn,
    inputs,
  };
}

/** False if a new build is certain to close no cycle and to be within the limit of a chain. */
export const needsChainCheck = (build: Instance): boolean => build.keyBits === EVERY_BIT;
