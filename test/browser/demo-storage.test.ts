// The built demo. Every test also fails on a warning or an error in the console.
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import {
  button,
  deskOn,
  eventually,
  failNextWrite,
  field,
  finishExport,
  goAside,
  goTo,
  occupyDatabase,
  openOrder,
  readDatabase,
  rowOf,
  save,
  shows,
  stopTime,
  storedOrder,
  storedInFormat,
  valuesIn,
  writeDatabases,
  writeVersion1,
} from '../demo/desk.ts';
import { serveProduction } from '../demo/servers.ts';

const openDesk = deskOn(serveProduction);

const alertIn = (within) => within.getByRole('alert').textContent();

/** Moves a stopped clock on until the demo gives up waiting for the database. */
const outwait = (page, within) =>
  eventually(async () => {
    await page.clock.runFor(10_000);
    return within.getByRole('alert').count();
  }).toBe(1);

test.each([
  { format: 1, interrupted: 'Order 1007', twin: 'Muster\u2011Bäckerei' },
  { format: 2, interrupted: 'Order 1005', twin: 'Cafe Exemple' },
])(
  'a database as the demo of format $format left it opens whole, and exports the same file',
  async ({ format, interrupted, twin }) => {
    const { databases, csv } = storedInFormat(format);
    const { stores } = databases['scopewell-order-desk'];
    const [customers, orders, products, audit] = ['customers', 'orders', 'products', 'audit'].map(
      (name) => stores[name]?.records ?? [],
    );
    const page = await openDesk({
      before: (page) => page.clock.install().then(() => writeDatabases(page, databases)),
      path: `/orders/${orders.map(({ number }) => number).join(',')}`,
    });
    await eventually(() => page.locator('article [type=submit]:enabled').count()).toBe(
      orders.length,
    );
    for (const [i, { customer, zone, status, lines, note }] of orders.entries()) {
      expect(await valuesIn(page.locator('article').nth(i))).toEqual([
        customer,
        ...[zone, status].map((it) => it[0].toUpperCase() + it.slice(1)),
        ...lines.flatMap(({ sku, quantity, cents }) => [
          products.find((product) => product.sku === sku).name,
          String(quantity),
          (cents / 100).toFixed(2),
        ]),
        note,
      ]);
    }
    const warned = page.locator('article', { hasText: 'may not have finished' }).locator('h2');
    expect(await warned.allTextContents()).toEqual([interrupted]);
    expect(await readDatabase(page)).toMatchObject({ customers, orders, products, audit });
    if (audit.length) await page.getByText('Show older entries').click();
    await eventually(() => page.locator('.audit li').count()).toBe(audit.length);

    // A customer who reads like another stays the one of this order.
    const form = page.locator('article[aria-label="Order 1010"]');
    const note = await field(form, 'Note').inputValue();
    await field(form, 'Note').fill('Edited');
    await save(form);
    expect((await storedOrder(page, 1010)).customer).toBe(twin);
    await field(form, 'Note').fill(note);
    await save(form);

    const downloading = page.waitForEvent('download');
    await page.getByText('Export CSV', { exact: true }).click();
    await finishExport(page);
    expect(await readFile(await (await downloading).path(), 'utf8')).toBe(csv);

    await goTo(page, 'Customers');
    const names = page.getByRole('region', { name: 'All customers' }).locator('strong');
    await eventually(async () => new Set(await names.allTextContents())).toEqual(
      new Set(customers.map(({ name }) => name)),
    );
  },
);

describe('version 1 of the database', () => {
  // What people have in their browsers. A later version adds records of its own, and keeps these.
  const records = {
    products: [{ sku: 'JAM', name: 'Plum jam', cents: 375, grams: 400 }],
    customers: [{ name: 'Épicerie Fictive', zone: 'europe' }],
    orders: [
      {
        id: 'a1',
        number: 2040,
        placedOn: '2025-12-31',
        customer: 'Épicerie Fictive',
        zone: 'overseas',
        status: 'shipped',
        lines: [
          { sku: 'JAM', quantity: 3, cents: 350 },
          { sku: 'GONE', quantity: 1, cents: 5 },
        ],
        note: 'Fragile',
      },
    ],
  };

  test('with thousands of orders is read in full, and a save in another tab reaches it', async () => {
    const orders = Array.from({ length: 2000 }, (_, i) => ({
      ...records.orders[0],
      id: `a${i}`,
      number: i + 1,
    }));
    const page = await openDesk({ before: (page) => writeVersion1(page, { ...records, orders }) });
    const rows = page.getByRole('region', { name: 'All orders' }).getByRole('listitem');
    expect(await rows.first().getAttribute('aria-setsize')).toBe('2000');
    expect(await rows.count()).toBeLessThan(40);
    await rows.first().hover();
    await eventually(async () => {
      await page.mouse.wheel(0, 200_000);
      return rows.last().textContent();
    }).toMatch('#1 ');

    const other = await page.context().newPage();
    await other.goto('/orders/1');
    await field(other, 'Quantity').fill('4');
    await save(other);
    await shows(rows.last(), '€14.05');
    await goTo(page, 'Reports');
    await shows(page, '€21,103.50');

    // Hiding a list can reset its scrolling, and it must not come back blank.
    await goTo(page, 'Orders');
    await eventually(() =>
      page.locator('.rows').evaluate((list) => {
        const { x, y } = list.getBoundingClientRect();
        return !!document.elementFromPoint(x + 30, y + 30).closest('li');
      }),
    ).toBe(true);
  });

  test('opens from raw records, and is written back in the same shape', async () => {
    const page = await openDesk({
      before: (page) => writeVersion1(page, records),
      timezoneId: 'America/Los_Angeles',
    });
    const form = await openOrder(page, 2040);
    expect(await valuesIn(form)).toEqual([
      'Épicerie Fictive',
      'Overseas',
      'Shipped',
      'Plum jam',
      '3',
      '3.50',
      'GONE',
      '1',
      '0.05',
      'Fragile',
    ]);
    await shows(form, '31 Dec 2025');
    await shows(form, '€10.55');

    await field(form, 'Note').fill('Very fragile');
    await save(form);
    expect(await readDatabase(page)).toEqual({
      ...records,
      orders: [{ ...records.orders[0], note: 'Very fragile' }],
      audit: [
        {
          at: expect.any(Number),
          orderId: 'a1',
          number: 2040,
          customer: 'Épicerie Fictive',
          changed: ['note'],
        },
      ],
      version: 2,
      layout: expect.anything(),
    });
  });

  test('and an audit store are what a first run creates', async () => {
    const page = await openDesk();
    await rowOf(page, 1001).waitFor();
    const found = await readDatabase(page);
    expect(found.version).toBe(2);
    expect(found.layout).toEqual({
      audit: { keyPath: null, indexes: [] },
      products: { keyPath: 'sku', indexes: [] },
      customers: { keyPath: 'name', indexes: [] },
      orders: { keyPath: 'id', indexes: [['number', 'number']] },
    });
    for (const [store, [pinned]] of Object.entries(records)) {
      expect(Object.keys(found[store][0]).sort()).toEqual(Object.keys(pinned).sort());
    }
  });

  test('gets no sample data when it is empty, and every page says that it is', async () => {
    const page = await openDesk({ before: (page) => writeVersion1(page) });
    await shows(page, 'No orders yet.');
    await goTo(page, 'Customers');
    await page.getByText('No customers yet.').waitFor();
    await goTo(page, 'Reports');
    await shows(page, 'No sales to report yet.');
    expect((await readDatabase(page)).orders).toEqual([]);
  });
});

describe('a save that fails', () => {
  test('on a full disk says so and keeps the draft, and works once there is room', async () => {
    let setQuota;
    async function before(page) {
      const { origin } = new URL((await goAside(page)).url());
      const devtools = await page.context().newCDPSession(page);
      setQuota = (quotaSize) =>
        devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize });
      await setQuota(2_000_000);
    }
    const page = await openDesk({ before });
    const form = await openOrder(page, 1006);
    await field(form, 'Note').fill('Kept');
    await setQuota(1);
    // Chromium looks at the quota again only when a write exceeds the room that it remembers.
    await page.evaluate(
      () =>
        new Promise((refused) => {
          const request = indexedDB.open('ballast');
          request.onupgradeneeded = () => request.result.createObjectStore('ballast');
          request.onerror = () => refused();
          request.onsuccess = () => {
            const transaction = request.result.transaction('ballast', 'readwrite');
            transaction.objectStore('ballast').put(new Blob([new Uint8Array(3_000_000)]), 1);
            transaction.onabort = () => refused();
          };
        }),
    );
    await button(form, 'Save').click();
    expect(await alertIn(form)).toBe(
      'Not saved. This browser’s storage is full. Free some space, then try again. Your edits are still here.',
    );
    expect(await field(form, 'Note').inputValue()).toBe('Kept');

    await setQuota(undefined);
    await save(form);
    expect((await storedOrder(page, 1006)).note).toBe('Kept');
  });

  test('at its second write leaves no trace of the first', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    const before = await readDatabase(page);
    await failNextWrite(page);
    await field(form, 'Customer').fill('Test Tearoom');
    await button(form, 'Save').click();
    expect(await alertIn(form)).toMatch('storage is full');
    expect(await readDatabase(page)).toEqual(before);

    // The form has said that the save failed, so the next one has nothing to warn of.
    await button(form, 'Close').click();
    await button(page, 'Discard').click();
    await openOrder(page, 1006);
    expect(await form.getByText('may not have finished').count()).toBe(0);
    await field(form, 'Customer').fill('Test Tearoom');
    await save(form);
    expect((await readDatabase(page)).customers).toHaveLength(before.customers.length + 1);
  });

  test('because another tab blocks the database says so and keeps the draft', async () => {
    const page = await openDesk({ before: (page) => page.clock.install() });
    const form = await openOrder(page, 1006);
    await field(form, 'Note').fill('Kept');
    await stopTime(page);
    const release = await occupyDatabase(page);
    await button(form, 'Save').click();
    await outwait(page, form);
    expect(await alertIn(form)).toMatch('Not saved. The database is blocked.');

    await release();
    expect((await storedOrder(page, 1006)).note).toBe('');
    await save(form);
    expect((await storedOrder(page, 1006)).note).toBe('Kept');
  });
});

test('the demo lets another tab delete the database, and an open draft can still be saved', async () => {
  const page = await openDesk();
  const lost = await openOrder(page, 1008);
  await field(lost, 'Status').selectOption('Shipped');
  await save(lost);
  const form = await openOrder(page, 1006);
  await field(form, 'Note').fill('Kept');
  const other = await goAside(await page.context().newPage());
  await other.evaluate(
    () =>
      new Promise(
        (done) => (indexedDB.deleteDatabase('scopewell-order-desk').onsuccess = () => done()),
      ),
  );
  await save(form);
  expect((await storedOrder(page, 1006)).note).toBe('Kept');
  await shows(rowOf(page, 1008), 'Open');
});

describe('a database that does not open', () => {
  // React logs what an error boundary catches.
  const tolerate = /TimeoutError|VersionError/;

  test('shows as loading, then as blocked, and opens on Try again once it is free', async () => {
    let other;
    async function before(page) {
      await page.clock.install();
      other = await page.context().newPage();
      await writeVersion1(other);
      // A deletion waits for this connection, and every later opening waits for the deletion.
      await other.evaluate(
        (name) =>
          new Promise((blocked) => {
            indexedDB.open(name).onsuccess = (event) => {
              window.connection = event.target.result;
              indexedDB.deleteDatabase(name).onblocked = () => blocked();
            };
          }),
        'scopewell-order-desk',
      );
      await stopTime(page);
    }
    const page = await openDesk({ before, tolerate });
    await shows(page, 'Loading orders…');
    await outwait(page, page);
    expect(await alertIn(page)).toMatch('Could not load orders. The database is blocked.');

    await other.close();
    await page.clock.resume();
    await button(page, 'Try again').click();
    await rowOf(page, 1001).waitFor();
    await shows(await openOrder(page, 1006), '€94.50');
  });

  test('because a newer release wrote it is left as it is', async () => {
    const page = await openDesk({ before: (page) => writeVersion1(page, {}, 3), tolerate });
    expect(await alertIn(page)).toMatch('belongs to a newer version');
    await button(page, 'Export CSV').click();
    await page.getByText('The export failed. The database belongs to a newer version').waitFor();
    await page.getByRole('link', { name: 'Reports' }).click();
    await shows(page, 'Page not loaded');
    expect(await alertIn(page)).toMatch('belongs to a newer version');
    expect((await readDatabase(page)).version).toBe(3);
  });
});
