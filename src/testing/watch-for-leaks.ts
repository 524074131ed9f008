import { holdsOn } from '../ambient/hold.ts';
import { observe } from '../core/basics/observe.ts';
import { report } from '../core/basics/report.ts';
import { disposeAndReport } from '../core/instances/disposal.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import { memberOf, membershipOf } from '../family/member.ts';
import { advance, renderScopeOf } from '../react/lifecycle/lifecycle.ts';
import { fixtures } from './fixtures.ts';

/** The open holds that have failed a test already, and must not fail the next. */
const blamed = /* @__PURE__ */ new WeakSet<object>();

/**
 * Starts to record scopes and holds; call it before a test. The function it returns ends that and
 * rejects, naming each, if any is still open. Containers may stay open. The check also disposes
 * the test's `createTestScope` containers, the scopes of renders that never committed, and those
 * that a family only keeps.
 */
export function watchForLeaks(): () => Promise<void> {
  /** The scopes that have not ended, each with the stack that made it. */
  const made = new Map<ScopeRecord, Error>();
  const held = new Set<ScopeRecord>();
  const stop = observe((...[type, scope]) => {
    if (type === 'create') made.set(scope, new Error('The first open scope was made here.'));
    else if (type === 'end') made.delete(scope);
    else if (type === 'change' && holdsOn(scope)) held.add(scope);
  });

  return async () => {
    stop();
    const scopes = [...made.keys()];
    // What a provider would do in a moment by itself. Waiting for it would hang under fake timers.
    advance();
    for (const scope of scopes.slice().reverse()) {
      if (renderScopeOf(scope)?.phase === 'waiting') disposeAndReport(scope);
    }
    endKept(scopes);
    const open = scopes.filter(isLeak);
    const leaks = [...open.map(describeOpen), ...[...held].flatMap(describeHolds)];
    const cause = open[0] && { cause: made.get(open[0]) };
    made.clear();
    held.clear();

    const disposals = scopes.flatMap((scope) => fixtures.get(scope)?.() ?? []);
    if (!leaks.length) {
      await Promise.all(disposals);
      return;
    }
    // Not awaited: an open hold would keep it waiting for ever.
    for (const disposal of disposals) disposal.catch((error) => report(undefined, error));
    throw new Error(['The test left open:', ...leaks].join('\n- '), cause);
  };
}

/** A scope that a family only keeps would end by itself, and must not reach the next test. */
function endKept(scopes: readonly ScopeRecord[]): void {
  // One of its services may be the last holder of another.
  const isKept = (scope: ScopeRecord): boolean => !!membershipOf(scope)?.kept;
  for (let kept; (kept = scopes.findLast(isKept));) memberOf(kept)!.end();
}

/** A scope whose disposal only waits for a hold is no leak of its own: the hold is named. */
const isLeak = (scope: ScopeRecord): boolean =>
  !scope.disposed && !scope.isContainer && !fixtures.has(scope) && !holdsOn(scope)?.outcome;

function describeOpen(scope: ScopeRecord): string {
  const member = membershipOf(scope);
  if (member) {
    const holders = member.holders === 1 ? 'a holder' : `${member.holders} holders`;
    return `${nameOf(scope)}, whose id ${String(member.id)} has ${holders}. Dispose what acquire() gave, await load(), or unmount the provider.`;
  }
  return renderScopeOf(scope)?.phase === 'committed'
    ? `${nameOf(scope)}, whose component is still mounted. Unmount it before the check.`
    : `${nameOf(scope)}. Dispose it, or make it with withScope().`;
}

function describeHolds(scope: ScopeRecord): string[] {
  const holds = [...(holdsOn(scope)?.holds ?? [])];
  const fresh = holds.filter((each) => each.scope === scope && !blamed.has(each));
  const count = fresh.length;
  if (!count) return [];
  for (const each of fresh) blamed.add(each);
  const what = count === 1 ? 'a hold' : `${count} holds`;
  return [`${what} on ${nameOf(scope)}. Await the work, or dispose the handle.`];
}

function nameOf(scope: ScopeRecord): string {
  if (scope.isContainer) return 'the container';
  const names = [scope.name === undefined ? 'an unnamed scope' : `scope "${scope.name}"`];
  for (let at = scope.parent; at; at = at.parent) if (at.name) names.push(`"${at.name}"`);
  return names.join(' in ');
}
