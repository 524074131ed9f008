// The builds that are running right now. Paths, cycles and captives are all read off this chain.
import { captive, cycle, limit, missing, noScope } from './errors.ts';
import type { AnyKey } from './keys.ts';
import type { Instance, Recipe, Registration } from './model.ts';
import { ownerOf } from './registry.ts';
import type { ScopeError } from './scope-error.ts';
import type { ScopeNode } from './scope.ts';

/** Low enough for the default stack also when every step re-enters through user code. */
export const MAX_CHAIN = 600;

/** The innermost running build. Whoever sets it restores it in a `finally`. */
export const trail: { top: Instance | undefined } = { top: undefined };

/** The names of the running builds, then that of `key`. */
export function pathTo(key: AnyKey): string[] {
  const path = [key.name];
  for (let step = trail.top; step; step = step.asker) {
    // A decorator and what it wraps are one step.
    if (step.binding.key !== step.asker?.binding.key) path.unshift(step.binding.key.name);
  }
  return path;
}

/** A new step below the running one, unless that closes a cycle or passes the limit. */
export function nextStep(binding: Recipe, owner: ScopeNode, askedIn: ScopeNode): Instance {
  const asker = trail.top;
  let depth = 1;
  for (let step = asker; step !== undefined; step = step.asker) {
    if (step.binding === binding && step.owner === owner) {
      throw cycle(binding.key, pathTo(binding.key));
    }
    if (++depth > MAX_CHAIN) throw limit('dependencies', MAX_CHAIN, pathTo(binding.key));
  }
  return {
    value: undefined,
    pending: undefined,
    binding,
    owner,
    asker,
    askedIn,
    disposer: undefined,
    older: undefined,
    next: undefined,
  };
}

/** The scope in which the outermost running build was asked for. */
function origin(scope: ScopeNode): ScopeNode {
  for (let step = trail.top; step; step = step.asker) scope = step.askedIn ?? scope;
  return scope;
}

export const notBound = (key: AnyKey, scope: ScopeNode): Error =>
  missing(key, scope, pathTo(key), origin(scope));

/** The running build that would keep what is resolved now. Transients live as long as it does. */
export function holder(): Instance | undefined {
  let step = trail.top;
  while (step?.binding.lifetime === 'transient') step = step.asker;
  return step;
}

/** Why a scoped service has no owner: its holder outlives it, or there is no such scope at all. */
export function notOwnable(registration: Registration, scope: ScopeNode): ScopeError {
  const { binding } = registration;
  const keeper = holder();
  const path = pathTo(binding.key);
  return keeper?.owner === scope && (scope.isContainer || ownerOf(registration, origin(scope)))
    ? captive(keeper.binding, binding, path)
    : noScope(binding, scope, path);
}
