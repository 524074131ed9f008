// Turns a build in flight into a suspension, and its failure into an error that a boundary gets.
import { ignore } from '../core/disposal.ts';
import type { ScopeNode } from '../core/scope.ts';
import { releaseClaims } from './claim.ts';
import { noteLoaded } from './development.ts';
import { leaseOf } from './lease.ts';
import { after, type Timer } from './timer.ts';

interface Failure {
  error?: unknown;
  /** Whether a render is to get the error rather than try again. */
  due?: boolean;
  throws: number;
  /** How often it was forgotten, only to come back at once. */
  repeats: number;
  timer?: Timer;
}

const KEEP_MS = 2000;
const MAX_REPEATS = 3;

const failures = /* @__PURE__ */ new WeakMap<ScopeNode, Map<unknown, Failure>>();
/** Whether a failure was thrown again in this tick. Such a pass commits, so its claims must stand. */
let secondPass = false;

/**
 * Throws the error of a load that a render was waiting for. React renders a failing tree twice
 * before it shows a boundary, so after the second throw the next render is a reset and may try
 * again. That count can be fooled, so a failure that keeps coming back stays until its timer ends.
 */
export function throwIfFailed(scope: ScopeNode, key: unknown): void {
  const failure = failures.get(scope)?.get(key);
  if (!failure?.due) return;
  if (failure.throws++) {
    secondPass = true;
    queueMicrotask(() => (secondPass = false));
  } else if (!secondPass) {
    // This pass is lost, and the second one has to find its scopes again.
    releaseClaims();
  }
  if (failure.throws === 2 && failure.repeats++ < MAX_REPEATS) {
    queueMicrotask(() => (failure.due = false));
  }
  throw failure.error;
}

function keepFailure(scope: ScopeNode, key: unknown, error: unknown): void {
  const byKey = failures.get(scope) ?? new Map<unknown, Failure>();
  const failure = byKey.get(key) ?? { throws: 0, repeats: 0 };
  failures.set(scope, byKey.set(key, failure));
  clearTimeout(failure.timer);
  failure.timer = after(KEEP_MS, () => byKey.delete(key));
  failure.error = error;
  failure.due = true;
  failure.throws = 0;
}

/** What a render throws to wait for a build. `use` would tie the wait to the order of calls. */
export function suspension(scope: ScopeNode, key: unknown, pending: Promise<void>): unknown {
  const woken = new Promise<void>((wake) => {
    // Scopes that have not committed time out unless a render shows that it still wants them. So
    // React is woken in time, and comes back here only if it does.
    let patience = Infinity;
    for (let at: ScopeNode | undefined = scope; at; at = at.parent) {
      const lease = leaseOf(at);
      if (lease && !lease.committed) {
        lease.loading = true;
        lease.renew();
        patience = Math.min(patience, lease.patience);
      }
    }
    const reminder = after(patience / 2, wake);
    void pending
      .catch((error) => keepFailure(scope, key, error))
      .then(() => {
        clearTimeout(reminder);
        try {
          if (process.env.NODE_ENV !== 'production') noteLoaded(scope);
        } catch {}
        refreshReplaced(scope);
        wake();
      });
  });
  let listeners = 0;
  return {
    // oxlint-disable-next-line unicorn/no-thenable
    then(retry: () => void): void {
      // React listens again as it commits the fallback. What renders after that is a new attempt.
      if (listeners++) releaseClaims();
      // The listener throws if it belongs to a hidden Activity that has since been removed.
      woken.then(retry).catch(ignore);
    },
  };
}

/**
 * When a child suspends in the render that replaces a scope, React can skip its memoized siblings,
 * which then stay on the disposed one. Told again once the load has ended, it reaches them.
 */
function refreshReplaced(scope: ScopeNode | undefined): void {
  for (; scope; scope = scope.parent) {
    const lease = leaseOf(scope);
    if (lease?.replaces) lease.refresh?.();
  }
}
