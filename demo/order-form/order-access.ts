import type { Lock, Locks } from 'scopewell/lock';
import type { OrderReader } from '../orders/order-reader.ts';
import { explain } from '../shared/explain.ts';
import { Stateful } from '../shared/stateful.ts';
import type { Changes } from '../storage/changes.ts';
import type { OrderDraft } from './order-draft.ts';

type Access =
  | { readonly mode: 'opening' | 'read-only' }
  | { readonly mode: 'editable'; readonly interrupted: boolean }
  | { readonly mode: 'failed'; readonly problem: string };

/**
 * Loads a form's order, and lets only one tab edit it. It never releases the lock: that, and any
 * wait for it, end with the form's scope.
 */
export class OrderAccess extends Stateful<Access> {
  readonly #id: string;
  readonly #locks: Locks;
  readonly #orders: OrderReader;
  readonly #draft: OrderDraft;
  readonly #unsubscribe: () => void;
  #lock: Lock | undefined;

  constructor(id: string, locks: Locks, orders: OrderReader, draft: OrderDraft, changes: Changes) {
    super({ mode: 'opening' });
    this.#id = id;
    this.#locks = locks;
    this.#orders = orders;
    this.#draft = draft;
    this.#unsubscribe = changes.subscribe(() => {
      if (this.getState().mode === 'read-only') this.#load().catch(() => {});
    });
    void this.open();
  }

  async open(): Promise<void> {
    const name = `order:${this.#id}`;
    this.set({ mode: 'opening' });
    try {
      this.#lock ??= await this.#locks.tryAcquire(name);
      if (!this.#lock) {
        await this.#load();
        this.set({ mode: 'read-only' });
        this.#lock = await this.#locks.acquire(name);
      }
      // Only what is read under the lock is sure to have the last holder's changes.
      await this.#load();
      // Only a hint, so storage that is too full to tell must not keep the order shut.
      const interrupted = await this.#lock.wasInterrupted().catch(() => false);
      if (interrupted) await this.#lock.critical(() => {}).catch(() => {});
      this.set({ mode: 'editable', interrupted });
    } catch (error) {
      this.set({ mode: 'failed', problem: explain(error) });
    }
  }

  /** Runs a write under the lock. If it does not finish, the next form to get the lock hears so. */
  async write<T>(work: () => Promise<T>): Promise<T> {
    if (this.getState().mode !== 'editable' || !this.#lock) {
      throw new Error('This order is read-only.');
    }
    // A write that fails has rolled back and said so, which is no interruption.
    const [outcome] = await this.#lock.critical(() => Promise.allSettled([work()]));
    if (outcome.status === 'rejected') throw outcome.reason;
    this.dismiss();
    return outcome.value;
  }

  dismiss(): void {
    this.set({ mode: 'editable', interrupted: false });
  }

  dispose(): void {
    this.#unsubscribe();
  }

  async #load(): Promise<void> {
    this.#draft.rebase(await this.#orders.find(this.#id));
  }
}
