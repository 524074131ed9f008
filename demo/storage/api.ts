import { inject, scoped } from 'scopewell';
import { byName } from '../shared/format.ts';
import { Database } from './database.ts';
import type { AuditEntry, Customer, Order, Product } from './schema.ts';
import { readerOf, type Table } from './table.ts';

const ORDERS: Table<'orders'> = {
  store: 'orders',
  keyOf: (order) => order.id,
  keyIn: (entry) => entry.orderId,
  compare: (a, b) => b.number - a.number,
};

const CUSTOMERS: Table<'customers'> = {
  store: 'customers',
  keyOf: (customer) => customer.name,
  keyIn: (entry) => entry.customer,
  compare: byName,
};

export interface NumberedEntry extends AuditEntry {
  readonly serial: number;
}

/** All that a session reads. A real desk would ask its server, and a test replaces this with a fake. */
export class Api {
  static readonly binding = scoped(this, { in: 'session' });
  readonly #database = inject(Database);

  /** Newest first. */
  readonly orders: () => Promise<readonly Order[]> = readerOf(this.#database, ORDERS);

  /** By name. */
  readonly customers: () => Promise<readonly Customer[]> = readerOf(this.#database, CUSTOMERS);

  order(id: string): Promise<Order | undefined> {
    return this.#database.transact('readonly', (stores) => stores.objectStore('orders').get(id));
  }

  products(): Promise<readonly Product[]> {
    return this.#database.transact('readonly', (stores) => stores.objectStore('products').getAll());
  }

  /** The last `count` entries of the audit log, newest first. */
  auditEntries(count: number): Promise<readonly NumberedEntry[]> {
    return this.#database.transact('readonly', async (stores) => {
      const entries = [];
      let cursor = await stores.objectStore('audit').openCursor(null, 'prev');
      while (cursor && entries.length < count) {
        entries.push({ ...cursor.value, serial: cursor.key });
        cursor = await cursor.continue();
      }
      return entries;
    });
  }
}
