// A transient lives as long as the service that it was built for. If that service's build fails, the
// transient is disposed at once. Otherwise each new attempt would leave one more open.
import { inputsOf, isKeptInstance } from '../basics/kinds.ts';
import { ignore } from '../basics/report.ts';
import { state } from '../basics/shared.ts';
import { disposeFirst, takeOffList } from '../storage/disposal-list.ts';
import { attach, newScopeRecord } from '../storage/scope-tree.ts';
import type { Instance, Result, ScopeRecord } from '../types/model.ts';
import { disposeAndReport, releaseLate } from './disposal.ts';

/**
 * Disposes the transients among these results, with all that was built for them alone. `first` is an
 * instance that has failed after it was constructed, and is disposed before them.
 */
export function discard(results: readonly Result[], owner: ScopeRecord, first?: Instance): void {
  // An owner that is being disposed sees to the transients itself, but has never heard of `first`.
  if (owner.disposed) return first && releaseLate(first);
  // They move to a child scope, so that their disposers run in order and the owner waits for those.
  let scope: ScopeRecord | undefined;
  const move = (instance: Instance): void =>
    disposeFirst((scope ??= newScopeRecord(owner, 'failed build', false)), instance);
  const undos: (() => void)[] = [];

  function visit(result: Result): void {
    if (result.isDiscarded || result.isBorrowed || isKeptInstance(result)) return;
    const instance = result as Instance;
    if (instance.binding && result.pending) {
      return void result.pending.then(() => discard([result], owner), ignore);
    }
    result.isDiscarded = true;
    inputsOf(result).forEach(visit);
    if (result.undo) undos.push(result.undo);
    if (
      instance.binding &&
      (instance.disposer || instance.binding.start) &&
      takeOffList(instance.owner, instance)
    ) {
      move(instance);
    }
  }

  results.forEach(visit);
  if (first) move(first);
  if (scope) {
    attach(scope, owner);
    state.observer?.('create', scope);
  }
  for (const undo of undos) undo();
  if (scope) disposeAndReport(scope);
}

/** Ends a build that has failed. */
export function fail(build: Instance): void {
  build.askedIn = undefined;
  build.isDiscarded = true;
  discard(inputsOf(build), build.owner, build.disposer ? build : undefined);
}
