// Disposal has three steps. `close` marks a whole subtree as disposed, `drain` disposes a scope's
// children and then its instances, and `end` unlinks the scope. It is synchronous until a disposer
// returns a promise.
import { asCommitted, isWithin } from '../basics/ancestry.ts';
import { isThenable } from '../basics/methods.ts';
import { ignore, report } from '../basics/report.ts';
import { state } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { nextToDispose, takeOffList } from '../storage/disposal-list.ts';
import { childrenOf, detach, newestChildOf, stopQuickLookups } from '../storage/scope-tree.ts';
import type { Instance, ScopeRecord } from '../types/model.ts';

/** The outcome of a disposal that has nothing to wait for, and stands in for one that is on the stack. */
export const done = /* @__PURE__ */ Promise.resolve();

/** The outcome of a scope's disposal, which this begins unless it has begun or a hold delays it. */
export const disposalOf = (scope: ScopeRecord, byUser?: boolean): Promise<void> =>
  scope.postpone?.(byUser) ?? scope.disposal ?? begin(scope);

export function disposeScope(scope: ScopeRecord, byUser?: boolean): Promise<void> {
  const outcome = disposalOf(scope, byUser);
  // A disposer that waited for its own scope or an ancestor would wait for itself.
  return state.disposing.length > 0 && state.disposing.some((owner) => isWithin(owner, scope))
    ? done
    : outcome;
}

/** Disposes a scope for a caller that cannot await the outcome. */
export function disposeAndReport(scope: ScopeRecord): void {
  const outcome = disposeScope(scope);
  // Inside a disposer, `reportIfInDisposer` has seen to the errors already.
  if (outcome !== done && !state.disposing.length) outcome.catch((error) => report(scope, error));
}

function begin(scope: ScopeRecord): Promise<void> {
  const errors: unknown[] = [];
  scope.disposal = done;
  if (!scope.disposed) close(scope)?.forEach((controller) => controller.abort());
  const rest = drain(scope, errors);
  if (!rest && !errors.length) return done;
  const outcome = (rest ?? done).then(() => {
    if (errors.length) throw new AggregateError(errors, 'Disposal failed.');
  });
  if (rest) scope.disposal = outcome;
  return reportIfInDisposer(scope, outcome);
}

/** A disposer that begins a disposal may not be given its promise, so the errors are reported. */
export function reportIfInDisposer(scope: ScopeRecord, outcome: Promise<void>): Promise<void> {
  if (state.disposing.length) outcome.catch((error) => report(scope, error));
  return outcome;
}

/** Closes a whole subtree before any listener runs, so that none finds a part of it still open. */
function close(scope: ScopeRecord, controllers?: AbortController[]): AbortController[] | undefined {
  scope.disposed = true;
  stopQuickLookups(scope);
  state.observer?.('change', scope);
  if (newestChildOf(scope) !== undefined) {
    for (const child of childrenOf(scope)) {
      if (!child.disposed) controllers = close(child, controllers);
    }
  }
  if (scope.controller) (controllers ??= []).push(scope.controller);
  return controllers;
}

/** Disposes what is left in a scope. Returns a promise, which never rejects, only if it must wait. */
function drain(scope: ScopeRecord, errors: unknown[]): Promise<void> | undefined {
  scope.reorder?.(scope);
  for (;;) {
    const child = newestChildOf(scope);
    const instance = nextToDispose(scope);
    let wait: Promise<unknown> | undefined;
    if (child !== undefined) {
      // A child that began by itself gives its errors to whoever began it.
      wait = child.disposal;
      if (!wait) {
        child.disposal = done;
        wait = drain(child, errors);
        if (wait) child.disposal = wait as Promise<void>;
      }
    } else if (instance !== undefined) {
      // An instance with a clean-up takes two turns: one for that, and one for its disposer.
      if (instance.cleanUp === undefined) takeOffList(scope, instance);
      wait = release(instance, errors);
    } else {
      return end(scope);
    }
    if (wait !== undefined) return drainAfter(wait, scope, errors);
  }
}

const drainAfter = (wait: Promise<unknown>, scope: ScopeRecord, errors: unknown[]): Promise<void> =>
  wait.catch(ignore).then(() => {
    // No disposal is on the stack now. So a child that has begun one, and has neither ended nor
    // anything to wait for, was cut off by a stack overflow. It has to begin again.
    const child = newestChildOf(scope);
    if (child?.disposal === done) child.disposal = undefined;
    return drain(scope, errors);
  });

/** Runs an instance's clean-up if that is still due, and otherwise its disposer. */
export function release(instance: Instance, errors: unknown[]): Promise<unknown> | undefined {
  const { cleanUp, disposer, value } = instance;
  state.disposing.push(instance.owner);
  try {
    let result: unknown;
    if (cleanUp) {
      instance.cleanUp = undefined;
      result = cleanUp();
    } else {
      state.observer?.('dispose', instance);
      result =
        typeof disposer === 'function'
          ? asCommitted(instance.owner, disposer)(value)
          : disposer && (value as Record<PropertyKey, () => unknown>)[disposer]!();
    }
    const rest = result && isThenable(result) ? Promise.resolve(result) : undefined;
    if (state.observer !== undefined) inDevelopment((dev) => dev.tell('release', instance, rest));
    return rest?.catch(errors.push.bind(errors));
  } catch (error) {
    inDevelopment((dev) => dev.tell('failToRelease', instance, error));
    errors.push(error);
  } finally {
    state.disposing.pop();
  }
  return undefined;
}

/** Releases an instance that its owner's disposal has passed by. */
export function releaseLate(instance: Instance): void {
  const errors: unknown[] = [];
  void (release(instance, errors) ?? done).then(
    () => errors.length && report(instance.owner, errors[0]),
  );
}

function end(scope: ScopeRecord): undefined {
  detach(scope);
  if (scope.eagerBuilds) scope.eagerBuilds = undefined;
  scope.disposal = done;
  scope.ended = true;
  (scope.host ?? scope.gate)?.onEnd();
  state.observer?.('end', scope);
  scope.onEnd?.();
}
