import { inject, singleton } from 'scopewell';
import { Database } from '../storage/database.ts';
import type { Order } from '../storage/schema.ts';
import { readAll } from '../storage/table.ts';
import { ORDERS } from './order-list.ts';

export class OrderReader {
  static readonly binding = singleton(this);
  readonly #database = inject(Database);

  /** Newest first. */
  all(): Promise<Order[]> {
    return this.#database.transact('readonly', (stores) => readAll(stores, ORDERS));
  }

  find(id: string): Promise<Order | undefined> {
    return this.#database.transact('readonly', (stores) => stores.objectStore('orders').get(id));
  }
}
