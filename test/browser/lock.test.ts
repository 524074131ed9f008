import { afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { forms } from '../lock/forms.tsx';
import { scenarios } from '../lock/scenarios.ts';
import { siteOn, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteOn(async () => {
  const entry = new URL('fixtures/locks.tsx', import.meta.url);
  return serve({ '/main.js': await bundle(entry, { mode: 'development', minify: true }) });
});

/** Tabs of one context share their locks and their storage. */
async function openTab(context) {
  const page = await context.newPage();
  const problems = watchConsole(page);
  await page.goto(site.url);
  await page.waitForFunction('window.tab');
  return Object.assign(page, { problems });
}

describe('in one tab', () => {
  let page;
  beforeAll(async () => {
    page = await openTab(await site.browser.newContext());
  });

  test.for(Object.keys(scenarios))('%s', async (name) => {
    await page.evaluate((name) => window.tab.play(name), name);
    expect(page.problems.splice(0)).toEqual([]);
  });

  test.for(Object.keys(forms))(
    'a form that locks in %s gets the lock on reopening',
    async (form) => {
      async function shown() {
        await page.getByText(/editing|read-only/).waitFor();
        return page.textContent('#root');
      }
      for (let key = 0; key < 4; key++) {
        await page.evaluate(
          ([form, key]) => {
            // Odd keys replace the form in one render.
            if (key % 2 === 0) window.tab.show();
            window.tab.show(form, key);
          },
          [form, key],
        );
        expect(await shown()).toBe('editing');
      }
      expect(page.problems.splice(0)).toEqual([]);
    },
  );
});

const acquire = (page) =>
  page.evaluate(async () => {
    window.lock = await window.tab.locks.acquire('order');
    return { interrupted: await window.lock.wasInterrupted() };
  });

const isFree = (page) => page.evaluate(async () => !!(await window.tab.locks.tryAcquire('order')));

const enterEndlessSection = (page) =>
  page.evaluate(
    () =>
      new Promise((entered) => {
        void window.lock.critical(() => new Promise(() => entered()));
      }),
  );

const untilWaiting = (page, count) =>
  expect
    .poll(() => page.evaluate(async () => (await navigator.locks.query()).pending.length), {
      timeout: 20_000,
    })
    .toBe(count);

describe('across two tabs', () => {
  let context, first, second;
  beforeEach(async () => {
    context = await site.browser.newContext();
    [first, second] = await Promise.all([openTab(context), openTab(context)]);
    await acquire(first);
  });
  afterEach(() => context.close());

  test('one tab shuts out the other until its scope is disposed', async () => {
    expect(await isFree(second)).toBe(false);
    const timedOut = second.evaluate(() =>
      window.tab.locks.acquire('order', { timeout: 20 }).catch((error) => error.code),
    );
    expect(await timedOut).toBe('timeout');
    await untilWaiting(second, 0);
    const waiting = acquire(second);
    await untilWaiting(second, 1);
    await first.evaluate(() => window.tab.scope.dispose());
    expect(await waiting).toEqual({ interrupted: false });
    expect([...first.problems, ...second.problems]).toEqual([]);
  });

  test('a tab closed inside a critical section hands on the lock and the mark', async () => {
    await enterEndlessSection(first);
    const waiting = acquire(second);
    await untilWaiting(second, 1);
    await first.close();
    expect(await waiting).toEqual({ interrupted: true });
  });

  test('a tab closed after its critical section hands on the lock alone', async () => {
    await first.evaluate(() => window.lock.critical(() => {}));
    await first.close();
    expect(await acquire(second)).toEqual({ interrupted: false });
  });

  test('tabs that take turns lose no update and see no mark', async () => {
    await first.evaluate(() => window.lock.dispose());
    let count = 0;
    await context.exposeFunction('readCount', () => count);
    await context.exposeFunction('writeCount', (next) => (count = next));
    const countToTen = (page) =>
      page.evaluate(async () => {
        let marks = 0;
        for (let i = 0; i < 10; i++) {
          const lock = await window.tab.locks.acquire('order');
          if (await lock.wasInterrupted()) marks++;
          await lock.critical(async () => window.writeCount((await window.readCount()) + 1));
          await lock.dispose();
        }
        return marks;
      });
    expect(await Promise.all([first, second].map(countToTen))).toEqual([0, 0]);
    expect(count).toBe(20);
  });

  test('a lock that other code steals is no longer held', async () => {
    await second.evaluate(() => navigator.locks.request('order', { steal: true }, () => {}));
    await first.waitForFunction(() => !window.lock.held, undefined, { polling: 10 });
    await first.evaluate(() => window.tab.scope.dispose());
    expect(first.problems).toEqual([]);
  });
});

describe('the stored format of marks, version 1', () => {
  let page;
  beforeAll(async () => {
    page = await openTab(await site.browser.newContext());
  });
  afterEach(() =>
    page.evaluate(async () => {
      await window.lock.dispose();
      await new Promise((done) => (indexedDB.deleteDatabase('scopewell-locks').onsuccess = done));
    }),
  );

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

  test('a raw record is read as a mark, and deleted by a section that succeeds', async () => {
    await page.evaluate(
      () =>
        new Promise((resolve) => {
          const request = indexedDB.open('scopewell-locks', 1);
          request.onupgradeneeded = () =>
            request.result.createObjectStore('critical').put({ since: 1700000000000 }, 'order');
          request.onsuccess = () => resolve(request.result.close());
        }),
    );
    expect(await acquire(page)).toEqual({ interrupted: true });
    await page.evaluate(() => window.lock.critical(() => {}));
    expect((await readRaw()).keys).toEqual([]);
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
    await expect.poll(() => page.problems, { timeout: 20_000 }).toHaveLength(1);
  });
});
