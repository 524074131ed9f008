import { singleton } from 'scopewell';
import { blocked, connect, PATIENCE_MS, type Connection } from './connect.ts';
import { STORES, type Stores } from './schema.ts';

/**
 * The connection to IndexedDB. It is open before any service gets it. If the browser or another tab
 * takes it away, it connects again.
 */
export class Database {
  static readonly binding = singleton(this, { init: (database) => database.#connect() });
  #connection: Promise<Connection> | undefined;

  /** Runs `work` in one IndexedDB transaction. It may await only requests of that transaction. */
  async transact<Mode extends 'readonly' | 'readwrite', T>(
    mode: Mode,
    work: (stores: Stores<Mode>) => Promise<T>,
  ): Promise<T> {
    const stores = (await this.#connect()).transaction(STORES, mode);
    let timeout: Error | undefined;
    const timer = setTimeout(() => abort(stores) && (timeout = blocked()), PATIENCE_MS);
    try {
      const [, result] = await Promise.all([stores.done, (async () => work(stores))()]);
      return result;
    } catch (error) {
      abort(stores);
      throw timeout ?? stores.error ?? error;
    } finally {
      clearTimeout(timer);
    }
  }

  dispose(): void {
    this.#disconnect();
  }

  #connect(): Promise<Connection> {
    return (this.#connection ??= connect(() => this.#disconnect()).catch((error: unknown) => {
      this.#connection = undefined;
      throw error;
    }));
  }

  #disconnect(): void {
    this.#connection?.then((connection) => connection.close()).catch(() => {});
    this.#connection = undefined;
  }
}

/** False if the transaction was past the point at which it could be stopped. */
function abort(transaction: Pick<IDBTransaction, 'abort'>): boolean {
  try {
    transaction.abort();
    return true;
  } catch {
    return false;
  }
}
