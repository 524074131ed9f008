// An action holds the scopes around it, and `dispose()` waits for holds. So an action that awaits
// the disposal of such a scope, as a sign-out button does, would wait for itself. That `dispose()`
// resolves early instead, and the disposal follows as soon as the action has ended.
import { ignore } from '../core/basics/report.ts';
import { soon } from '../core/basics/timer.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { isCancellation } from './cancellation.ts';
import { openHold } from './hold.ts';
import { callingActions, pendingActions } from './pending-actions.ts';
import { withScope } from './with-scope.ts';

/** How long `dispose()` waits for an action that may or may not be its caller, if no `grace` applies. */
const UNKNOWN_CALLER_WAIT_MS = 2000;

let lastId = 0;

/**
 * Runs `work` as `withScope` does, and holds `parent` meanwhile. `source` is the user's own function,
 * for warnings. If the action fails because its scope was ended under it, only a caller who awaits
 * it gets the error. A click handler awaits nothing, and a sign-out is no uncaught error.
 */
export function runAction<T>(
  parent: ScopeRecord,
  work: (scope: Scope) => T,
  options: ScopeOptions | undefined,
  source: object,
): Promise<Awaited<T>> {
  const onCancelled = (): void => soon(() => void outcome.catch(ignore));
  const outcome = runHolding(parent, work, options, { source, onCancelled });
  return outcome;
}

async function runHolding<T>(
  parent: ScopeRecord,
  work: (scope: Scope) => T,
  options: ScopeOptions | undefined,
  { source, onCancelled }: { source: object; onCancelled: () => void },
): Promise<Awaited<T>> {
  const name = `scopewellAction${++lastId}_`;
  const timers: ReturnType<typeof setTimeout>[] = [];
  let own: ScopeRecord | undefined;

  const whenToStopWaiting = (isLimited: boolean): Promise<void> =>
    new Promise((stop) => {
      const giveUp = (): void => {
        inDevelopment((dev) =>
          dev.warn(
            `dispose() has waited ${UNKNOWN_CALLER_WAIT_MS / 1000} s for a useAction below its scope. That action may be waiting for it, so it resolves now, and the scope is disposed when the action ends. Give the scope a \`grace\` to limit the wait.`,
          ),
        );
        stop();
      };
      if (callingActions().includes(own!)) stop();
      else if (!isLimited) timers.push(setTimeout(giveUp, UNKNOWN_CALLER_WAIT_MS));
    });

  // By its name this function is found in a stack.
  const { [name]: named } = {
    async [name](scope: Scope): Promise<Awaited<T>> {
      own = scopeRecordOf(scope, 'The scope of an action');
      pendingActions.set(own, name);
      inDevelopment((dev) => dev.watchForSecondCopies(own!));
      try {
        return await work(scope);
      } catch (error) {
        if (scope.disposed && isCancellation(error)) onCancelled();
        throw error;
      } finally {
        pendingActions.delete(own);
      }
    },
  };
  const release = openHold({
    scope: parent,
    kind: 'action',
    work: source,
    grace: options?.grace,
    whenToStopWaiting,
  });
  try {
    return await withScope(publicScope(parent), named!, options);
  } finally {
    for (const timer of timers) clearTimeout(timer);
    release();
  }
}
