// An action holds the scopes around it, and `dispose()` waits for holds. So an action that awaits
// the disposal of such a scope, as a sign-out button does, would wait for itself. That `dispose()`
// resolves early instead, and the disposal follows as soon as the action has ended.
import { isWithin } from '../core/basics/ancestry.ts';
import { report } from '../core/basics/report.ts';
import { inDevelopment } from '../core/dev/development.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { ambient } from './carrier.ts';
import { holdsOn, openHold } from './hold.ts';
import { withScope } from './with-scope.ts';

/** How long `dispose()` waits for an action that may or may not be its caller. */
const PATIENCE_MS = 2000;

let lastId = 0;

/** Runs `work` as `withScope` does, and holds `parent` meanwhile. */
export async function runAction<T>(
  parent: ScopeRecord,
  work: (scope: Scope) => T,
  options: ScopeOptions | undefined,
): Promise<Awaited<T>> {
  const name = `scopewellAction${++lastId}_`;
  const timers: ReturnType<typeof setTimeout>[] = [];
  let own: ScopeRecord | undefined;

  function isCaller(): boolean {
    const scope = ambient.carrier.getStore();
    return (!!own && !!scope && isWithin(scope, own)) || stackTrace().includes(name);
  }

  const whenToStopWaiting = (disposing: ScopeRecord): Promise<void> =>
    new Promise((stopWaiting) => {
      const stop = (): void => {
        // Nobody is left to hear of a failed disposal.
        holdsOn(disposing)?.outcome?.catch((error) => report(disposing, error));
        stopWaiting();
      };
      const giveUp = (): void => {
        inDevelopment((dev) =>
          dev.warn(
            `dispose() has waited ${PATIENCE_MS / 1000} s for a useAction below its scope. That action may be waiting for it, so it resolves now, and the scope is disposed when the action ends.`,
          ),
        );
        stop();
      };
      if (isCaller()) stop();
      else timers.push(setTimeout(giveUp, PATIENCE_MS));
    });

  // An `await` ends the ambient scope in a browser, but V8 still lists this function in a stack.
  const { [name]: named } = {
    async [name](scope: Scope): Promise<Awaited<T>> {
      own = scopeRecordOf(scope, 'The scope of an action');
      return await work(scope);
    },
  };
  const release = openHold({ scope: parent, kind: 'action', whenToStopWaiting });
  try {
    return await withScope(publicScope(parent), named!, options);
  } finally {
    for (const timer of timers) clearTimeout(timer);
    release();
  }
}

function stackTrace(): string {
  const { stackTraceLimit } = Error;
  // `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', 100);
  const { stack = '' } = new Error();
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return stack;
}
