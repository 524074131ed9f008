import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { forms } from '../lock/forms.tsx';
import { scenarios } from '../lock/scenarios.ts';
import {
  acquire,
  deleteMarks,
  enterEndlessSection,
  isFree,
  lockSite,
  untilWaiting,
} from './lock-site.ts';

const site = lockSite();

describe('in one tab', () => {
  let page;
  beforeAll(async () => {
    page = await site.openTab();
  });
  afterAll(site.closeTabs);

  test.for(Object.keys(scenarios))('%s', async (name) => {
    await page.evaluate((name) => window.tab.play(name), name);
    expect(await page.problems()).toEqual([]);
  });

  test.for(Object.keys(forms))(
    'a form that locks in %s gets the lock on reopening',
    async (form) => {
      const shown = () =>
        page.until(
          () => /editing|read-only/.exec(document.getElementById('root').textContent)?.[0],
        );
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
      expect(await page.problems()).toEqual([]);
    },
  );
});

describe('across two tabs', () => {
  let first, second;
  beforeEach(async () => {
    [first, second] = [await site.openTab(), await site.openTab()];
    await first.evaluate(deleteMarks);
    await acquire(first);
  });
  afterEach(site.closeTabs);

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
    expect([...(await first.problems()), ...(await second.problems())]).toEqual([]);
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
    const countToTen = (page) =>
      page.evaluate(async () => {
        let marks = 0;
        for (let i = 0; i < 10; i++) {
          const lock = await window.tab.locks.acquire('order');
          if (await lock.wasInterrupted()) marks++;
          await lock.critical(async () =>
            window.tab.writeCount((await window.tab.readCount()) + 1),
          );
          await lock.dispose();
        }
        return marks;
      });
    expect(await Promise.all([first, second].map(countToTen))).toEqual([0, 0]);
    expect(await first.evaluate(() => window.tab.readCount())).toBe(20);
  });
});

test('a sandboxed frame is refused locks and marks with a coded error', async () => {
  const page = await site.openTab();
  const errors = await page.evaluate(async () => {
    const frame = document.createElement('iframe');
    frame.sandbox = 'allow-scripts';
    frame.srcdoc = '<script src="/sandboxed.js"></script>';
    document.body.append(frame);
    return new Promise((told) => addEventListener('message', ({ data }) => told(data)));
  });
  const refusal = (api) => ({
    name: 'LockError',
    code: 'unsupported',
    message: expect.stringMatching(`refuses this page ${api}.*allow-same-origin`),
    cause: 'SecurityError',
  });
  expect(errors).toEqual({
    acquire: refusal('Web Locks'),
    tryAcquire: refusal('Web Locks'),
    critical: refusal('IndexedDB'),
    wasInterrupted: refusal('IndexedDB'),
  });
});
