import { entryOf } from '../core/basics/maps.ts';
import { checkOptions } from '../core/basics/options.ts';
import { report } from '../core/basics/report.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { disposed } from '../core/errors.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope } from '../core/types/types.ts';
import { Ending } from './ending.ts';
import { heldLock, lost } from './held-lock.ts';
import { LockError } from './lock-error.ts';
import type { Lock, Locks } from './locks.ts';
import type { Manager, OpenRequest } from './manager.ts';

/** Longer delays overflow `setTimeout`. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** The locks of one scope. Being a dependency, it is disposed after the services that use it. */
export class ScopeLocks implements Locks {
  readonly #scope: ScopeRecord;
  readonly #manager: Manager;
  readonly #held = new Set<Lock>();
  readonly #waits = new Set<Ending>();

  constructor(scope: Scope, manager: Manager) {
    this.#scope = scopeRecordOf(scope, 'The owner of Locks');
    this.#manager = manager;
    scope.signal.addEventListener('abort', () => {
      for (const wait of this.#waits) wait.end(disposed(this.#scope));
    });
  }

  async acquire(name: string, options?: { readonly timeout?: number | undefined }): Promise<Lock> {
    checkOptions(options, ['timeout'], 'acquire()');
    const timeout = options?.timeout ?? Infinity;
    if (typeof timeout !== 'number' || !(timeout >= 0)) {
      throw invalid(`The timeout of lock "${name}" is not a number of milliseconds from 0 up`);
    }
    const late = (): Error =>
      new LockError('timeout', `Lock "${name}" was not free within ${timeout} ms.`);
    const lock = await (timeout ? this.#wait(name, timeout, late) : this.tryAcquire(name));
    if (!lock) throw late();
    return lock;
  }

  async tryAcquire(name: string): Promise<Lock | undefined> {
    const rivals = [...(this.#manager.requests.get(name) ?? [])];
    const lock = await this.#request(name, new Ending(), false);
    // A release takes a moment, and React renders a new form before it unmounts the old one.
    // Without a second try, a form that closes and reopens would shut itself out.
    const leaving = rivals.filter((it) => it.isLeaving());
    if (lock || !leaving.length) return lock;
    await Promise.all(leaving.map((it) => it.settled));
    return this.#request(name, new Ending(), false);
  }

  async dispose(): Promise<void> {
    await Promise.all(Array.from(this.#held, (lock) => lock.dispose()));
  }

  #check(name: string): void {
    if (typeof name !== 'string' || !name || name.startsWith('-')) {
      const fix = 'Use a string that is not empty and does not start with "-".';
      throw invalid(`"${String(name)}" is not a lock name`, fix);
    }
    if (this.#scope.disposed) throw disposed(this.#scope);
  }

  async #wait(name: string, timeout: number, late: () => Error): Promise<Lock | undefined> {
    const ending = new Ending();
    const expire = (): void => ending.end(late());
    const timer = timeout > MAX_TIMEOUT ? undefined : setTimeout(expire, timeout);
    try {
      return await this.#request(name, ending, true);
    } finally {
      clearTimeout(timer);
    }
  }

  #request(name: string, ending: Ending, waits: boolean): Promise<Lock | undefined> {
    this.#check(name);
    const { signal } = ending;
    const manager = this.#manager;
    return new Promise((resolve, reject) => {
      let lock: Lock | undefined;
      const whileHeld = (): Promise<void> =>
        new Promise((letGo) => {
          // Granted in the very moment at which the wait was given up.
          if (signal.aborted) return letGo();
          this.#waits.delete(ending);
          lock = heldLock(name, manager, {
            ending,
            release: () => (letGo(), request.settled),
            report: (error) => report(this.#scope, error),
          });
          this.#held.add(lock);
          resolve(lock);
        });
      this.#waits.add(ending);
      signal.addEventListener('abort', () => reject(ending.reason));
      const request: OpenRequest = {
        isLeaving: () => signal.aborted || this.#scope.disposed,
        settled: manager
          .request(name, waits ? signal : undefined, whileHeld)
          .then(() => resolve(undefined), reject)
          .then(() => {
            open.delete(request);
            if (!open.size) manager.requests.delete(name);
            this.#waits.delete(ending);
            if (!lock) return;
            this.#held.delete(lock);
            if (!signal.aborted) ending.end(lost(name));
          }),
      };
      const open = entryOf(manager.requests, name, () => new Set());
      open.add(request);
    });
  }
}
