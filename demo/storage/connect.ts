import { openDB, type IDBPDatabase } from 'idb';
import { sampleCustomers, sampleOrders, sampleProducts } from './sample-data.ts';
import { NAME, VERSION, type Schema } from './schema.ts';

export type Connection = IDBPDatabase<Schema>;

/** IndexedDB waits without end, and without a word, for a tab that is in its way. */
export const PATIENCE_MS = 10_000;

export const blocked = (): Error => new DOMException('The database is blocked.', 'TimeoutError');

/** Opens the database, with sample data on a first run. `onLost` hears when it has to close. */
export function connect(onLost: () => void): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const opening = openDB<Schema>(NAME, VERSION, {
      upgrade(db, from, _to, transaction) {
        // If this fails, so does the opening, which reports it.
        transaction.done.catch(() => {});
        if (from < 1) void createVersion1(db).catch(() => {});
        if (from < 2) db.createObjectStore('audit', { autoIncrement: true });
      },
      blocking: onLost,
      terminated: onLost,
    });
    const timer = setTimeout(() => {
      reject(blocked());
      opening.then((late) => late.close(), reject);
    }, PATIENCE_MS);
    void opening.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function createVersion1(db: Connection): Promise<unknown> {
  const products = db.createObjectStore('products', { keyPath: 'sku' });
  const customers = db.createObjectStore('customers', { keyPath: 'name' });
  const orders = db.createObjectStore('orders', { keyPath: 'id' });
  orders.createIndex('number', 'number');
  return Promise.all([
    ...sampleProducts.map((product) => products.add(product)),
    ...sampleCustomers.map((customer) => customers.add(customer)),
    ...sampleOrders.map((order) => orders.add(order)),
  ]);
}
