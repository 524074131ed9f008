// What a service reaches through `lazy`, `keyed` or `promised` stays usable until the service is
// disposed. It becomes one of the service's inputs, which disposal-order.ts then respects.
import { isKeptInstance } from '../core/basics/kinds.ts';
import { ignore } from '../core/basics/report.ts';
import { state } from '../core/basics/shared.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { noteUse, notReady } from '../core/instances/get.ts';
import { resolve } from '../core/instances/resolve.ts';
import type { Instance, KeyOrRelationship, Result, ScopeRecord } from '../core/types/model.ts';
import { fromAbove } from './from-above.ts';
import { addLoading, addReached, borrowed, isKept } from './reached.ts';

/** While a relationship inside another is resolved, as in `lazy(keyed(…))`: whom the outer one is for. */
let nesting: { service: Instance | undefined; build: Instance | undefined } | undefined;

/** A function that resolves keys from `scope` for the service that is being built right now. */
export function reacher(scope: ScopeRecord): (key: KeyOrRelationship) => Result {
  const service =
    nesting && nesting.build === state.running.build ? nesting.service : state.running.build;
  /** The answers that stay valid while the scope is being disposed. */
  const answers = new Map<KeyOrRelationship, Result>();
  const inCycle = new Set<KeyOrRelationship>();

  function keepAlive(key: KeyOrRelationship, result: Result, isHeld: boolean): void {
    const target = 'awaited' in result ? result.awaited : result;
    if (!target || !service || scope.disposed || answers.has(key) || inCycle.has(key)) return;
    if (target.pending) {
      inDevelopment((dev) => dev.noteWaitFor(service, target));
      if (!isKeptInstance(target)) addLoading(service, target);
      return void target.pending.then(() => keepAlive(key, result, isHeld), ignore);
    }
    if (!addReached(service, target, isHeld)) inCycle.add(key);
    else if (isKept(target)) answers.set(key, result);
  }

  return (key) => {
    if (scope.disposed && !scope.ended && answers.has(key)) return answers.get(key)!;
    const outer = nesting;
    const { build } = state.running;
    nesting = { service, build };
    inDevelopment((dev) => dev.beginReach());
    try {
      const result = (scope.disposed && fromAbove(scope, key)) || resolve(scope, key);
      // A transient is this service's, and stays if the build of another that has called for it fails.
      if (build && build !== service && !isKeptInstance(result)) noteUse(scope, borrowed(result));
      else if (build || result.unstarted) noteUse(scope, result);
      keepAlive(key, result, !!build);
      return result;
    } finally {
      nesting = outer;
      inDevelopment((dev) => dev.endReach());
    }
  };
}

/** The value of a result that has to be there now. */
export function valueOf(result: Result, key: KeyOrRelationship): unknown {
  if (result.pending) throw notReady(key);
  return result.value;
}
