import { scoped, singleton } from '../core/bindings/bindings.ts';
import { libraryToken } from '../core/bindings/token.ts';
import type { Bindings } from '../core/types/types.ts';
import { ownerScope } from '../graph/owner.ts';
import { Locks } from './locks.ts';
import type { Manager, OpenRequest } from './manager.ts';
import { ScopeLocks } from './scope-locks.ts';

class InProcessManager implements Manager {
  readonly requests = new Map<string, Set<OpenRequest>>();
  /** Who waits for each lock that is held, first come first. */
  readonly #queues = new Map<string, Set<() => void>>();
  readonly #marks = new Set<string>();

  async request(
    name: string,
    signal: AbortSignal | undefined,
    whileHeld: () => Promise<void>,
  ): Promise<void> {
    const taken = this.#queues.get(name);
    if (taken && !signal) return;
    const queue = taken ?? new Set();
    this.#queues.set(name, queue);
    await new Promise<void>((grant, cancel) => {
      if (!taken) return grant();
      queue.add(grant);
      signal?.addEventListener('abort', () => queue.delete(grant) && cancel(signal.reason));
    });
    await whileHeld();
    const [next] = queue;
    if (next && queue.delete(next)) next();
    else this.#queues.delete(name);
  }

  async isMarked(name: string): Promise<boolean> {
    return this.#marks.has(name);
  }

  async setMarked(name: string, marked: boolean): Promise<void> {
    if (marked) this.#marks.add(name);
    else this.#marks.delete(name);
  }
}

const LockManager = /* @__PURE__ */ libraryToken<Manager>('LockManager');

/** Binds `Locks`, scoped, to locks in memory, which only the scopes of one container share. */
export const inProcessLocks = (): Bindings => [
  singleton(LockManager, { class: InProcessManager }),
  scoped(Locks, { class: ScopeLocks, deps: [ownerScope, LockManager] }),
];
