import { holdsOn } from '../ambient/hold.ts';
import { disposeAndReport } from '../core/disposal.ts';
import { observe } from '../core/observer.ts';
import type { ScopeNode } from '../core/scope.ts';
import { leaseOf } from '../react/lease.ts';
import { fixtures } from './fixtures.ts';

/** The open holds on a scope that have failed a test already, and must not fail the next. */
const blamed = /* @__PURE__ */ new WeakMap<object, number>();

/**
 * Starts to record scopes and holds; call it before a test. The function it returns ends that and
 * rejects, naming each, if any is still open. Containers may stay open. The check also disposes
 * the test's `createTestScope` containers, and the scopes of renders that never committed.
 */
export function watchForLeaks(): () => Promise<void> {
  /** The scopes that have not ended, each with the stack that made it. */
  const made = new Map<ScopeNode, Error>();
  const held = new Set<ScopeNode>();
  const stop = observe((type, scope) => {
    if (type === 'create') made.set(scope, new Error('The first open scope was made here.'));
    else if (type === 'end') made.delete(scope);
    else if (type === 'change' && holdsOn(scope)) held.add(scope);
  });

  return async () => {
    stop();
    const scopes = [...made.keys()];
    // What a provider would do in a moment by itself. Waiting for it would hang under fake timers.
    for (const scope of scopes.toReversed()) {
      const lease = leaseOf(scope);
      if (lease?.committed) lease.settle();
      else if (lease) disposeAndReport(scope);
    }
    const open = scopes.filter(isLeak);
    const leaks = [...open.map(describeOpen), ...[...held].flatMap(describeHolds)];
    const cause = open[0] && { cause: made.get(open[0]) };
    made.clear();
    held.clear();

    const containers = scopes.filter((scope) => scope.isContainer && fixtures.has(scope));
    if (!leaks.length) {
      await Promise.all(containers.map((container) => container.dispose()));
      return;
    }
    // Not awaited: an open hold would keep it waiting for ever.
    for (const container of containers) disposeAndReport(container);
    throw new Error(['The test left open:', ...leaks].join('\n- '), cause);
  };
}

/** A scope whose disposal only waits for a hold is no leak of its own: the hold is named. */
const isLeak = (scope: ScopeNode): boolean =>
  !scope.disposed && !scope.isContainer && !fixtures.has(scope) && !holdsOn(scope)?.outcome;

const describeOpen = (scope: ScopeNode): string =>
  leaseOf(scope)?.mounted
    ? `${nameOf(scope)}, whose component is still mounted. Unmount it before the check.`
    : `${nameOf(scope)}. Dispose it, or make it with withScope().`;

function describeHolds(scope: ScopeNode): string[] {
  const holds = holdsOn(scope);
  const count = holds ? holds.own - (blamed.get(holds) ?? 0) : 0;
  if (!holds || count <= 0) return [];
  blamed.set(holds, holds.own);
  const what = count === 1 ? 'a hold' : `${count} holds`;
  return [`${what} on ${nameOf(scope)}. Await the work, or dispose the handle.`];
}

function nameOf(scope: ScopeNode): string {
  if (scope.isContainer) return 'the container';
  const names = [scope.name === undefined ? 'an unnamed scope' : `scope "${scope.name}"`];
  for (let at = scope.parent; at; at = at.parent) if (at.name) names.push(`"${at.name}"`);
  return names.join(' in ');
}
