// Drives the demo in a browser, by the names that a person sees.
import { expect, onTestFinished, vi } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';

// Enough for Vite to bundle the dependencies on a busy machine.
const PATIENCE = 45_000;
const DATABASE = 'scopewell-order-desk';

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** Starts a server and a browser for a test file. Returns a function that opens a fresh profile. */
export function deskOn(serve) {
  vi.setConfig({ testTimeout: 2 * PATIENCE });
  const site = siteOn(serve);

  /** The test fails on anything in the console that `tolerate` does not match. */
  return async function openDesk({ path = '/', before, tolerate, ...options } = {}) {
    const viewport = { width: 1440, height: 900 };
    const context = await site.browser.newContext({ baseURL: site.url, viewport, ...options });
    context.setDefaultTimeout(PATIENCE);
    const consoles = [];
    context.on('page', (page) => consoles.push(watchConsole(page)));
    onTestFinished(async () => {
      await context.close();
      expect(consoles.flat().filter((text) => !tolerate?.test(text))).toEqual([]);
    });
    const page = await context.newPage();
    await before?.(page);
    await page.goto(path);
    return page;
  };
}

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const field = (within, name) => within.getByLabel(name, { exact: true }).first();
export const formOf = (page, number) => page.getByRole('article', { name: `Order ${number}` });
export const rowOf = (page, number) => page.getByRole('button', { name: `#${number}` });
export const shows = (within, text) =>
  within.getByText(text, { exact: true }).filter({ visible: true }).first().waitFor();

export async function openOrder(page, number) {
  await rowOf(page, number).click();
  await button(formOf(page, number), 'Save').waitFor();
  return formOf(page, number);
}

export async function save(form) {
  await button(form, 'Save').click();
  await shows(form, 'Saved');
}

export async function goTo(page, name) {
  await page.getByRole('navigation').getByRole('link', { name }).click();
  await page.getByRole('heading', { name, level: 1 }).waitFor();
}

/** The inspector's log, oldest first and without the times. */
export async function logOf(page) {
  const entries = await page.getByRole('list', { name: 'Log' }).locator('li').allTextContents();
  return entries.map((entry) => entry.replace(/^\S+ /, '')).reverse();
}

/** Stops the page's timers until `page.clock` moves them on. Needs `page.clock.install()` first. */
export async function stopTime(page) {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 600_000);
}

/** Goes to an address of the demo's origin at which the demo does not run. */
export async function goAside(page) {
  await page.route('**/aside', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="/favicon.svg">' }),
  );
  await page.goto('/aside');
  return page;
}

/** The database as plain IndexedDB sees it. */
export const readDatabase = (page) =>
  page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open(name));
    const found = { version: db.version, layout: {} };
    for (const each of db.objectStoreNames) {
      const store = db.transaction(each).objectStore(each);
      const indexes = [...store.indexNames].map((it) => [it, store.index(it).keyPath]);
      found.layout[each] = { keyPath: store.keyPath, indexes };
      found[each] = await result(store.getAll());
    }
    db.close();
    return found;
  }, DATABASE);

export const storedOrder = async (page, number) =>
  (await readDatabase(page)).orders.find((order) => order.number === number);

/** Creates the database as version 1 laid it out, with none of the demo's code. Never edit this. */
export async function writeVersion1(page, records = {}, version = 1) {
  await goAside(page);
  await page.evaluate(
    ([name, records, version]) =>
      new Promise((resolve, reject) => {
        const request = indexedDB.open(name, version);
        request.onupgradeneeded = () => {
          const db = request.result;
          const stores = {
            products: db.createObjectStore('products', { keyPath: 'sku' }),
            customers: db.createObjectStore('customers', { keyPath: 'name' }),
            orders: db.createObjectStore('orders', { keyPath: 'id' }),
          };
          stores.orders.createIndex('number', 'number');
          for (const [store, rows] of Object.entries(records)) {
            for (const row of rows) stores[store].add(row);
          }
        };
        request.onsuccess = () => resolve(request.result.close());
        request.onerror = () => reject(request.error);
      }),
    [DATABASE, records, version],
  );
}

/** Keeps a write transaction open from another tab. Returns a function that closes that tab. */
export async function occupyDatabase(page) {
  const other = await goAside(await page.context().newPage());
  await other.evaluate(
    (name) =>
      new Promise((resolve) => {
        indexedDB.open(name).onsuccess = ({ target: { result: db } }) => {
          const store = db.transaction('orders', 'readwrite').objectStore('orders');
          const spin = () => (store.count().onsuccess = () => resolve(void spin()));
          spin();
        };
      }),
    DATABASE,
  );
  await page.bringToFront();
  return () => other.close();
}
