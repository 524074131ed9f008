import { isWithin } from './ancestry.ts';
import type { Instance } from './model.ts';
import { observer } from './observer.ts';
import type { ScopeNode } from './scope.ts';

const done = /* @__PURE__ */ Promise.resolve();

/** The scopes whose disposers are running right now, outermost first. */
const running: ScopeNode[] = [];

export const ignore = (): void => {};

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Hands on an error that has no caller: to the nearest host, else to the platform. */
export function report(scope: ScopeNode | undefined, error: unknown): void {
  while (scope && !scope.host) scope = scope.parent;
  if (scope) scope.host!.report(error);
  else (globalThis.reportError ?? console.error)(error);
}

/** Disposes a scope for a caller that cannot await the outcome. */
export function disposeAndReport(scope: ScopeNode): void {
  const outcome = scope.dispose();
  if (outcome !== done) outcome.catch((error) => report(scope, error));
}

/** The outcome of a scope's disposal, which this begins unless it has begun or has to wait. */
export const disposalOf = (scope: ScopeNode): Promise<void> =>
  scope.postpone?.() ?? scope.disposal ?? begin(scope);

export function dispose(scope: ScopeNode): Promise<void> {
  const outcome = disposalOf(scope);
  // A disposer that waited for its own scope or an ancestor would wait for itself.
  for (const owner of running) if (isWithin(owner, scope)) return done;
  return outcome;
}

function begin(scope: ScopeNode): Promise<void> {
  const errors: unknown[] = [];
  scope.disposal = done;
  if (!scope.disposed) for (const controller of close(scope, [])) controller.abort();
  const rest = drain(scope, errors);
  return rest || errors.length ? conclude(scope, rest, errors) : done;
}

function conclude(scope: ScopeNode, rest: Promise<void> | void, errors: unknown[]): Promise<void> {
  const outcome = (rest ?? done).then(() => {
    if (errors.length) throw new AggregateError(errors, 'Disposal failed.');
  });
  if (rest) scope.disposal = outcome;
  return reportIfDetached(scope, outcome);
}

/** A disposer that begins a disposal may not be given its promise, so the errors are reported. */
export function reportIfDetached(scope: ScopeNode, outcome: Promise<void>): Promise<void> {
  if (running.length) outcome.catch((error) => report(scope, error));
  return outcome;
}

/** Closes a whole subtree before any listener runs, so that none finds a part of it still open. */
function close(scope: ScopeNode, controllers: AbortController[]): AbortController[] {
  scope.disposed = true;
  observer?.('change', scope);
  for (let child = scope.lastChild; child !== undefined; child = child.olderSibling) {
    if (!child.disposed) close(child, controllers);
  }
  if (scope.controller) controllers.push(scope.controller);
  return controllers;
}

/** Disposes what is left in a scope. Returns a promise, which never rejects, only if it must wait. */
function drain(scope: ScopeNode, errors: unknown[]): Promise<void> | void {
  for (;;) {
    const { lastChild: child, newest: instance } = scope;
    let wait: Promise<unknown> | void;
    if (child !== undefined) {
      // A child that began by itself gives its errors to whoever began it.
      wait = child.disposal;
      if (!wait) {
        child.disposal = done;
        wait = drain(child, errors);
        if (wait) child.disposal = wait as Promise<void>;
      }
    } else if (instance !== undefined) {
      scope.newest = instance.older;
      instance.older = undefined;
      wait = runDisposer(instance, errors);
    } else {
      return end(scope);
    }
    if (wait !== undefined) return drainAfter(wait, scope, errors);
  }
}

const drainAfter = (wait: Promise<unknown>, scope: ScopeNode, errors: unknown[]): Promise<void> =>
  wait.catch(ignore).then(() => drain(scope, errors));

function runDisposer(instance: Instance, errors: unknown[]): Promise<unknown> | void {
  running.push(instance.owner);
  observer?.('dispose', instance);
  try {
    const { disposer, value } = instance;
    const result = disposer!(value as never);
    if (isThenable(result)) return Promise.resolve(result).catch(errors.push.bind(errors));
  } catch (error) {
    errors.push(error);
  } finally {
    running.pop();
  }
}

/** Disposes an instance that arrived after its owner had ended. */
export function disposeLate(instance: Instance): void {
  const errors: unknown[] = [];
  if (instance.disposer) {
    void (runDisposer(instance, errors) ?? done).then(
      () => errors.length && report(instance.owner, errors[0]),
    );
  }
}

function end(scope: ScopeNode): void {
  const { parent, olderSibling, newerSibling } = scope;
  if (olderSibling) olderSibling.newerSibling = newerSibling;
  if (newerSibling) newerSibling.olderSibling = olderSibling;
  else if (parent) parent.lastChild = olderSibling;
  scope.olderSibling = scope.newerSibling = undefined;
  scope.registry = scope.buckets = scope.starts = undefined;
  scope.disposal = done;
  scope.host?.ended();
  observer?.('end', scope);
}
