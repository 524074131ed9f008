import { inject, ownerSignal, scoped } from 'scopewell';
import { Locks, type Lock } from 'scopewell/lock';
import { createStore } from 'zustand/vanilla';
import { explain } from '../shared/explain.ts';
import { Api } from '../storage/api.ts';
import { Changes } from '../storage/changes.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderId } from './order-id.ts';

/** Loads a form's order, and lets only one tab edit it. The form's scope releases the lock. */
export class OrderAccess {
  static readonly binding = scoped(this, { in: 'form', start: (access) => access.#start() });
  readonly store = createStore<Access>(() => ({
    mode: 'opening',
    loaded: false,
    interrupted: false,
    disputed: [],
  }));
  readonly #id = inject(OrderId);
  readonly #locks = inject(Locks);
  readonly #api = inject(Api);
  readonly #draft = inject(OrderDraft);
  readonly #changes = inject(Changes);
  readonly #closed = inject(ownerSignal);
  #lock: Lock | undefined;
  /** Whether a write of this form has set the lock's mark, and not yet removed it. */
  #marking = false;
  #writing: Promise<unknown> | undefined;

  #start(): () => void {
    void this.open();
    return this.#changes.store.subscribe(() => {
      // The page's own notice says so when the database cannot be read.
      if (this.store.getState().mode === 'read-only') this.#load().catch(() => {});
    });
  }

  async open(): Promise<void> {
    this.store.setState({ mode: 'opening' });
    try {
      const lock = this.#lock?.held ? this.#lock : await this.#acquire();
      // Only what is read under the lock is sure to have the last holder's changes.
      await this.#load();
      // Only a hint, so storage that is too full to tell must not keep the order shut.
      await this.#takeMark(lock).catch(() => {});
      if (lock.held) this.store.setState({ mode: 'editable' });
    } catch (error) {
      this.store.setState({ mode: 'failed', problem: explain(error) });
    }
  }

  /** Runs a write under the lock. If the tab closes under way, the next holder hears so. */
  write<T>(work: (lockLost: AbortSignal) => Promise<T>): Promise<T> {
    return (this.#writing = this.#write(work));
  }

  dismiss(): void {
    this.store.setState({ interrupted: false, disputed: [] });
  }

  /** Signing out can stop a write. The lock stays until that has rolled back and removed its mark. */
  async dispose(): Promise<void> {
    await this.#writing?.catch(() => {});
  }

  async #write<T>(work: (lockLost: AbortSignal) => Promise<T>): Promise<T> {
    this.#closed.throwIfAborted();
    const lock = this.#lock;
    if (!lock || this.store.getState().mode !== 'editable')
      throw new Error('This order is read-only.');
    let writing: Promise<T> | undefined;
    try {
      this.#marking = true;
      // A write that fails has rolled back and will say so, which is no reason to leave the mark.
      await lock.critical(() => (writing = work(lock.signal!)).catch(() => {}));
    } catch (error) {
      if (lock.held) throw error;
    } finally {
      if (lock.held) this.#marking = false;
    }
    const [outcome] = await Promise.allSettled(writing ? [writing] : []);
    if (outcome?.status !== 'fulfilled') {
      throw lock.held ? outcome?.reason : new Error('This tab lost its lock on the order.');
    }
    this.dismiss();
    return outcome.value;
  }

  async #acquire(): Promise<Lock> {
    const name = `order:${this.#id}`;
    let lock = await this.#locks.tryAcquire(name);
    if (!lock) {
      await this.#load();
      this.store.setState({ mode: 'read-only' });
      lock = await this.#locks.acquire(name);
    }
    // A lock can be stolen, and Safari takes it from a page that it keeps for Back.
    lock.signal!.addEventListener('abort', () => void this.open(), { signal: this.#closed });
    return (this.#lock = lock);
  }

  async #load(): Promise<void> {
    const disputed = this.#draft.rebase(await this.#api.order(this.#id));
    this.store.setState({
      loaded: true,
      disputed: [...new Set([...this.store.getState().disputed, ...disputed])],
    });
  }

  /** Reports an interrupted save once: an empty section removes its mark. */
  async #takeMark(lock: Lock): Promise<void> {
    if (!(await lock.wasInterrupted())) return;
    if (!this.#marking) this.store.setState({ interrupted: true });
    await lock.critical(() => {});
    this.#marking = false;
  }
}

interface Access {
  readonly mode: 'opening' | 'read-only' | 'editable' | 'failed';
  /** Once this is true the form stays on screen, whatever becomes of its lock. */
  readonly loaded: boolean;
  /** Whether a tab closed while it was saving this order. */
  readonly interrupted: boolean;
  /** The fields edited here that another tab saved while this one was without the lock. */
  readonly disputed: readonly string[];
  readonly problem?: string;
}
