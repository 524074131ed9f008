// A transient lives as long as the service that it was built for. If that service's build fails, the
// transient is disposed at once. Otherwise each new attempt would leave one more open.
import { isWithin } from '../basics/ancestry.ts';
import { inputsOf, isKeptInstance } from '../basics/kinds.ts';
import { ignore } from '../basics/report.ts';
import { state } from '../basics/shared.ts';
import { disposeFirst, takeOffList } from '../storage/disposal-list.ts';
import { attach, newScopeRecord } from '../storage/scope-tree.ts';
import type { Instance, OpenedScope, Result, ScopeRecord } from '../types/model.ts';
import { disposeAndReport, releaseLate } from './disposal.ts';

/**
 * Disposes the transients among these results, with all that was built for them alone. `first` is an
 * instance that has failed after it was constructed, and is disposed before them.
 */
export function discard(results: readonly Result[], owner: ScopeRecord, first?: Instance): void {
  // An owner that is being disposed sees to the transients itself, but has never heard of `first`.
  if (owner.disposed) return first && releaseLate(first);
  const instances = first ? [first] : [];
  const opened: OpenedScope[] = [];
  const afterwards: Instance[] = [];
  const stack = [...results];
  for (let result; (result = stack.pop());) {
    if (result.isDiscarded || result.isBorrowed || isKeptInstance(result)) continue;
    const instance = result as Instance;
    // The disposal of a scope that is not around `owner` would not wait for a disposer that runs here.
    if (instance.binding && (result.pending || !isWithin(owner, instance.owner))) {
      afterwards.push(instance);
      continue;
    }
    result.isDiscarded = true;
    if (result.opened) opened.push(result.opened);
    if (instance.binding && takeOffList(instance.owner, instance)) instances.push(instance);
    for (const input of inputsOf(result)) stack.push(input);
    if (result.awaited) stack.push(result.awaited);
  }
  const onEnd = (): void => afterwards.forEach(discardOnceLoaded);
  if (!instances.length && !opened.length) return onEnd();
  // They move to a child scope, so that their disposers run in order and the owner waits for those.
  const scope = newScopeRecord(owner, 'failed build', false);
  for (const instance of instances.reverse()) disposeFirst(scope, instance);
  attach(scope, owner);
  scope.onEnd = onEnd;
  state.observer?.('create', scope);
  // Private scopes end first, as they may have been given a transient.
  if (opened[0]) opened[0].disposeInTurn(scope, opened);
  else disposeAndReport(scope);
}

function discardOnceLoaded(instance: Instance): void {
  if (instance.pending) instance.pending.then(() => discardOnceLoaded(instance), ignore);
  else discard([instance], instance.owner);
}

/** Ends a build that has failed. */
export function fail(build: Instance): void {
  build.askedIn = undefined;
  build.isDiscarded = true;
  discard(inputsOf(build), build.owner, build.disposer ? build : undefined);
}
