import type { Database } from '../storage/database.ts';
import type { Order } from '../storage/schema.ts';

export class OrderReader {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Oldest first. */
  all(): Promise<Order[]> {
    return this.#database.transact('readonly', (stores) =>
      stores.objectStore('orders').index('number').getAll(),
    );
  }

  find(id: string): Promise<Order | undefined> {
    return this.#database.transact('readonly', (stores) => stores.objectStore('orders').get(id));
  }
}
