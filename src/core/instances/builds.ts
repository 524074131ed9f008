// The builds that are running form a chain, from `state.running.build` through each one's asker.
// Error paths, cycles and captives are read off it, so they cover `inject` and a factory's `get` too.
import { nameOf } from '../basics/kinds.ts';
import type { ScopeError } from '../basics/scope-error.ts';
import { state } from '../basics/shared.ts';
import { captive, cycle, limit, missing, noScope } from '../errors.ts';
import { ownerOf } from '../lookup/listings.ts';
import { needsChainCheck, newInstance } from '../storage/build-records.ts';
import type { AnyKey } from '../types/keys.ts';
import type { BindingRecord, Instance, Listing, ScopeRecord } from '../types/model.ts';

/** Low enough for Node's default stack also when every step passes through a constructor or factory. */
export const MAX_CHAIN = 600;

/** The names of the running builds, then that of `key`. */
export function pathTo(key: AnyKey): string[] {
  const path = [nameOf(key)];
  for (let build = state.running.build; build; build = build.asker) {
    // A decorator and what it wraps are one step.
    if (build.binding.key !== build.asker?.binding.key) path.unshift(nameOf(build.binding.key));
  }
  return path;
}

/** A new build below the running one, unless that closes a cycle or passes the limit. */
export function newBuild(
  binding: BindingRecord,
  owner: ScopeRecord,
  askedIn: ScopeRecord,
): Instance {
  const build = newInstance(binding, owner, askedIn);
  if (needsChainCheck(build)) checkChain(binding, owner);
  return build;
}

/** Throws if one more build, below the running ones, would close a cycle or pass the limit. */
function checkChain(binding: BindingRecord, owner: ScopeRecord): void {
  const { key } = binding;
  let depth = 1;
  for (let { build } = state.running; build; build = build.asker) {
    if (build.binding === binding && build.owner === owner) throw cycle(key, pathTo(key));
    if (++depth > MAX_CHAIN) throw limit('dependencies', MAX_CHAIN, pathTo(key));
  }
}

/** Runs `work` with `build` as the running one. */
export function during<T>(build: Instance | undefined, work: () => T): T {
  const outer = state.running.build;
  state.running.build = build;
  try {
    return work();
  } finally {
    state.running.build = outer;
  }
}

/** The scope in which the outermost running build was asked for. */
function firstAskedIn(scope: ScopeRecord): ScopeRecord {
  for (let build = state.running.build; build; build = build.asker) scope = build.askedIn ?? scope;
  return scope;
}

export const notBound = (key: AnyKey, scope: ScopeRecord): ScopeError =>
  missing(key, scope, pathTo(key), firstAskedIn(scope));

/** The running build that would keep what is resolved now. Transients live as long as it does. */
export function findCaptor(): Instance | undefined {
  let build = state.running.build;
  while (build?.binding.lifetime === 'transient') build = build.asker;
  return build;
}

/** Why a scoped service has no owner: its captor outlives it, or there is no such scope at all. */
export function notOwnable(listing: Listing, scope: ScopeRecord): ScopeError {
  const { binding } = listing;
  const captor = findCaptor();
  const path = pathTo(binding.key);
  return captor?.owner === scope && (scope.isContainer || ownerOf(listing, firstAskedIn(scope)))
    ? captive(captor.binding, binding, path)
    : noScope(binding, scope, path);
}
