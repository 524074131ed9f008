import { afterEach, beforeAll, describe, expect, test } from 'vitest';
// A dump of the database that commit 9f6c71f left in Chromium after four sections did not succeed.
// Never write it again: users' browsers hold these records.
import released from './fixtures/released-marks.json';
import { acquire, deleteMarks, enterEndlessSection, lockSite } from './lock-site.ts';

const site = lockSite();

describe('the stored format of marks, version 1', () => {
  let page;
  beforeAll(async () => {
    page = await site.openTab();
  });
  afterEach(async () => {
    await page.evaluate(() => window.lock?.dispose());
    await page.evaluate(deleteMarks);
  });

  const readRaw = () =>
    page.evaluate(async () => {
      const settled = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await settled(indexedDB.open('scopewell-locks'));
      const store = database.transaction('critical').objectStore('critical');
      const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(settled));
      database.close();
      return { version: database.version, stores: [...database.objectStoreNames], keys, values };
    });

  test('the marks that the first release wrote open whole, and go one by one', async () => {
    await page.evaluate(
      ({ name, version, stores }) =>
        new Promise((resolve) => {
          const request = indexedDB.open(name, version);
          request.onupgradeneeded = () => {
            for (const { name, keyPath, autoIncrement, records } of stores) {
              const store = request.result.createObjectStore(name, { keyPath, autoIncrement });
              for (const [key, value] of records) store.put(value, key);
            }
          };
          request.onsuccess = () => resolve(request.result.close());
        }),
      released,
    );
    const [{ records }] = released.stores;
    const names = records.map(([name]) => name);
    const interrupted = () =>
      page.evaluate(
        (names) =>
          Promise.all(
            names.map(async (name) => {
              const lock = await window.tab.locks.acquire(name);
              return lock.wasInterrupted().finally(() => lock.dispose());
            }),
          ),
        [...names, 'never marked'],
      );
    expect(await interrupted()).toEqual([true, true, true, true, false]);

    await acquire(page);
    await page.evaluate(() => window.lock.critical(() => {}));
    const others = records.filter(([name]) => name !== 'order');
    expect(others).toHaveLength(3);
    expect(await readRaw()).toEqual({
      version: 1,
      stores: ['critical'],
      keys: others.map(([name]) => name),
      values: others.map(([, value]) => value),
    });
  });

  test('a section writes that record before its work begins', async () => {
    await acquire(page);
    await enterEndlessSection(page);
    expect(await readRaw()).toEqual({
      version: 1,
      stores: ['critical'],
      keys: ['order'],
      values: [{ since: expect.any(Number) }],
    });
  });

  test('the lock is not released until the record has been deleted', async () => {
    await acquire(page);
    const free = await page.evaluate(async () => {
      const isFree = () => navigator.locks.request('order', { ifAvailable: true }, Boolean);
      let busy = true;
      await new Promise((worked) => {
        void window.lock.critical(async () => {
          const request = indexedDB.open('scopewell-locks');
          await new Promise((opened) => (request.onsuccess = opened));
          // A transaction that stays busy holds up the deletion.
          const store = request.result.transaction('critical', 'readwrite').objectStore('critical');
          const spin = () => busy && (store.count().onsuccess = () => void spin());
          spin();
          request.result.close();
          setTimeout(worked);
        });
      });
      const release = window.lock.dispose();
      const meanwhile = [await isFree(), await isFree()];
      busy = false;
      await release;
      return [...meanwhile, await isFree()];
    });
    expect(free).toEqual([false, false, true]);
    expect((await readRaw()).keys).toEqual([]);
  });

  test('under a later version, a section is refused before its work runs', async () => {
    await acquire(page);
    const outcome = await page.evaluate(async () => {
      const request = indexedDB.open('scopewell-locks', 2);
      await new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
      return window.lock.critical(() => 'ran').catch((error) => error.name);
    });
    expect(outcome).toBe('VersionError');
  });

  test('a mark that cannot be removed is reported, and the section succeeds', async () => {
    await acquire(page);
    const result = await page.evaluate(() =>
      window.lock.critical(async () => {
        const request = indexedDB.open('scopewell-locks', 2);
        await new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
        return 'done';
      }),
    );
    expect(result).toBe('done');
    expect(await page.problems()).toHaveLength(1);
  });
});
