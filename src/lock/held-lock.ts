import { checkWork } from '../ambient/ambient.ts';
import { ambient } from '../ambient/carrier.ts';
import { handle } from '../core/basics/handle.ts';
import { ignore } from '../core/basics/report.ts';
import { fault } from '../core/basics/scope-error.ts';
import type { Ending } from './ending.ts';
import type { Lock } from './locks.ts';
import type { Manager } from './manager.ts';

/** What a granted request gives its lock. */
export interface Grant {
  /** Ends when the lock is released or lost. */
  readonly ending: Ending;
  /** Lets the manager release the lock, and waits until it has. */
  readonly release: () => Promise<void>;
  /** Takes an error that has no caller. */
  readonly report: (error: unknown) => void;
}

/** The error for a lock that ended without its holder releasing it. */
export const lost = (name: string, when = ''): Error =>
  fault(
    'disposed',
    `Lock "${name}" was lost${when}`,
    'Other code stole it, or the browser kept this page for Back. Acquire it again, and read again what it guards.',
  );

export function heldLock(name: string, manager: Manager, grant: Grant): Lock {
  const { signal } = grant.ending;
  let storage: Promise<unknown> = Promise.resolve();
  let sections = 0;
  let failed = false;

  /** Reads and writes of the mark run in order, and the release waits for them. */
  function inOrder<T>(operation: () => Promise<T>): Promise<T> {
    const result = storage.then(operation);
    storage = result.catch(ignore);
    return result;
  }

  function checkHeld(when: string): void {
    if (!signal.aborted) return;
    if (grant.ending.reason) throw lost(name, ` ${when}`);
    const fix = 'Keep its scope open with hold() or useAction until the work is done.';
    throw fault('disposed', `Lock "${name}" was released ${when}`, fix);
  }

  async function critical<T>(work: () => T): Promise<Awaited<T>> {
    checkWork(work, 'critical');
    // The work runs after an `await` of ours, which no plugin has transformed.
    const caller = ambient.carrier.getStore();
    checkHeld('before its critical section');
    // Sections that overlap share one mark, which stays if any of them fails.
    if (!sections++) failed = false;
    try {
      await inOrder(() => manager.setMarked(name, true));
      checkHeld('inside its critical section');
      const result = await ambient.carrier.run(caller, work);
      checkHeld('inside its critical section');
      return result;
    } catch (error) {
      failed = true;
      throw error;
    } finally {
      if (!--sections && !failed) {
        // The work has taken effect, so a mark that will not go must not make it look failed.
        await inOrder(() => manager.setMarked(name, false)).catch(grant.report);
      }
    }
  }

  async function wasInterrupted(): Promise<boolean> {
    checkHeld('before wasInterrupted()');
    return inOrder(() => manager.isMarked(name));
  }

  function dispose(): Promise<void> {
    grant.ending.end();
    return storage.then(grant.release);
  }

  const members = {
    name,
    signal,
    get held() {
      return !signal.aborted;
    },
    critical,
    wasInterrupted,
    dispose,
  };
  return handle<Lock>(members, { async: dispose });
}
