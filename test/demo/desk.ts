// Drives the demo in a browser, by the names that a person sees.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';

// Enough for Vite to bundle the dependencies on a busy machine.
const PATIENCE = 45_000;
const DATABASE = 'scopewell-order-desk';

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE, interval: 25 });

function rememberRole(role) {
  if (location.protocol === 'http:') sessionStorage.setItem('scopewell-order-desk-role', role);
}

/** Starts a server and a browser for a test file. Returns a function that opens a fresh profile. */
export function deskOn(serve) {
  vi.setConfig({ testTimeout: 2 * PATIENCE });
  const site = siteOn(serve);

  /**
   * Every tab starts signed in as `role`, unless that is null. The test fails on anything in the
   * console that `tolerate` does not match.
   */
  return async function openDesk({
    path = '/',
    role = 'clerk',
    before,
    tolerate,
    ...options
  } = {}) {
    const viewport = { width: 1440, height: 900 };
    const context = await site.browser.newContext({ baseURL: site.url, viewport, ...options });
    context.setDefaultTimeout(PATIENCE);
    if (role) await context.addInitScript(rememberRole, role);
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

export const hasFocus = (control) => control.evaluate((it) => it === document.activeElement);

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
  await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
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

/** Turns slow saves on and stops time, so that a save lasts until `finishSaves`. */
export async function holdSaves(page) {
  await page.getByRole('switch', { name: 'Slow saves' }).check();
  await stopTime(page);
}

/** Waits until the inspector shows so many open transactions, while time stands almost still. */
export const expectTransactions = (page, count) =>
  eventually(async () => {
    await page.clock.runFor(20);
    return page.getByRole('treeitem', { name: /^transaction/ }).count();
  }).toBe(count);

/** Skips the pauses of all slow saves, and lets time run again. */
export async function finishSaves(page) {
  await eventually(async () => {
    await page.clock.fastForward(2500);
    return page.getByText('Saving…').count();
  }).toBe(0);
  await page.clock.resume();
}

/** Has the next write of an order fail as if the disk were full. */
export const failNextWrite = (page) =>
  page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (this.name !== 'orders') return put.apply(this, args);
      IDBObjectStore.prototype.put = put;
      throw new DOMException('No room.', 'QuotaExceededError');
    };
  });

/** Skips the pauses of a running export. Needs `page.clock.install()` first. */
export const finishExport = (page) =>
  eventually(async () => {
    await page.clock.fastForward(400);
    return page.locator('.dock').textContent();
  }).toMatch('Exported to');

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

/** What the demo stored and exported when its database had the given format. */
export const storedInFormat = (format) =>
  JSON.parse(readFileSync(new URL(`stored-in-format-${format}.json`, import.meta.url), 'utf8'));

/** Creates databases that are described as by `storedInFormat`, with none of the demo's code. */
export async function writeDatabases(page, databases) {
  await goAside(page);
  await page.evaluate(async (json) => {
    for (const [name, { version, stores }] of Object.entries(JSON.parse(json))) {
      await new Promise((resolve, reject) => {
        const request = indexedDB.open(name, version);
        request.onupgradeneeded = () => {
          for (const [each, { indexes, keys, records, ...options }] of Object.entries(stores)) {
            const store = request.result.createObjectStore(each, options);
            for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
            records.forEach((record, i) => store.add(record, keys?.[i]));
          }
        };
        request.onsuccess = () => resolve(request.result.close());
        request.onerror = () => reject(request.error);
      });
    }
  }, JSON.stringify(databases));
}

/** Creates the database as version 1 laid it out, with the given records. */
export function writeVersion1(page, records = {}, version = 1) {
  const stores = Object.entries(storedInFormat(1).databases[DATABASE].stores).map(
    ([name, store]) => [name, { ...store, records: records[name] ?? [] }],
  );
  return writeDatabases(page, { [DATABASE]: { version, stores: Object.fromEntries(stores) } });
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

/** What the controls of a form show, in order. */
export const valuesIn = (form) =>
  form
    .locator('input, select, textarea')
    .evaluateAll((all) => all.map((it) => it.selectedOptions?.[0].text ?? it.value));
