const WORDS = ['Café', 'Bäckerei', 'Books', 'Hotel', 'Deli', 'Épicerie', 'Roasters', 'Kiosk'];
const STATUSES = ['open', 'shipped', 'shipped', 'cancelled'];

/** Made-up orders of three lines each, numbered from 2001, and a customer for every five. */
export function makeRecords(count) {
  const customers = Array.from({ length: count / 5 }, (_, i) => ({
    name: `Sample ${WORDS[i % WORDS.length]} ${i}`,
    zone: 'europe',
  }));
  const orders = Array.from({ length: count }, (_, i) => ({
    // Real ids are random, so the store's order is not that of the numbers.
    id: (Math.imul(i + 1, 2654435761) >>> 0).toString(16),
    number: 2001 + i,
    placedOn: '2026-03-20',
    customer: customers[i % customers.length].name,
    zone: 'europe',
    status: STATUSES[i % STATUSES.length],
    lines: ['COF', 'CUP', 'TEA'].map((sku, n) => ({
      sku,
      quantity: 1 + ((i + n) % 40),
      cents: 650,
    })),
    note: i % 3 ? '' : 'Deliver to the side entrance.',
  }));
  return { customers, orders };
}

/** Runs in the page, and adds the records to the database that the demo has made. */
export function addRecords(json) {
  return new Promise((resolve, reject) => {
    indexedDB.open('scopewell-order-desk').onsuccess = ({ target: { result: db } }) => {
      const transaction = db.transaction(['customers', 'orders'], 'readwrite');
      for (const [store, rows] of Object.entries(JSON.parse(json))) {
        for (const row of rows) transaction.objectStore(store).add(row);
      }
      transaction.oncomplete = () => resolve(db.close());
      transaction.onabort = () => reject(transaction.error);
    };
  });
}
