import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { engine } from '../support/engines/index.ts';
import {
  cachePage,
  navigateAway,
  pageCache,
  sendPageEvent,
} from '../support/engines/page-cache.ts';
import { acquire, deleteMarks, isFree, lockSite, untilWaiting } from './lock-site.ts';

const site = lockSite();
let first, second;

beforeEach(async () => {
  [second, first] = [await site.openTab(), await site.openTab()];
  await first.evaluate(deleteMarks);
  await acquire(first);
});
afterEach(site.closeTabs);

const stateOf = (tab) =>
  tab.evaluate(() => {
    const { held, signal } = window.lock;
    return {
      held,
      aborted: signal.aborted,
      code: signal.reason?.code,
      why: signal.reason?.message,
    };
  });

const LOST = {
  held: false,
  aborted: true,
  code: 'disposed',
  why: 'Lock "order" was lost. Other code stole it, or the browser kept this page for Back. Acquire it again, and read again what it guards.',
};

const steal = (tab) =>
  tab.evaluate(() => navigator.locks.request('order', { steal: true }, () => {}));

test('a lock that other code steals says so, and can be acquired again', async () => {
  await steal(second);
  await first.until(() => !window.lock.held);
  expect(await stateOf(first)).toEqual(LOST);
  expect(await isFree(first)).toBe(true);
  await first.evaluate(() => window.tab.scope.dispose());
  expect(await first.problems()).toEqual([]);
});

test('a section whose lock is stolen fails, and leaves its mark', async () => {
  const section = first.evaluate(() => {
    const work = () => new Promise((done) => (window.working = window.lock.signal.onabort = done));
    return window.lock.critical(work).catch((error) => error.message);
  });
  await first.until('!!window.working');
  await steal(second);
  expect(await section).toMatch(/^Lock "order" was lost inside its critical section\./);
  expect(await acquire(second)).toEqual({ interrupted: true });
});

describe(`in ${pageCache}`, () => {
  test('a lock is lost, and another tab can have it', async () => {
    await first.evaluate(() =>
      addEventListener('pageshow', () => (window.heldOnReturn = window.lock.held)),
    );
    const back = await cachePage(first);
    await acquire(second);
    await back();
    expect(await first.evaluate('window.heldOnReturn')).toBe(false);
    expect(await stateOf(first)).toEqual(LOST);
    expect(await isFree(first)).toBe(false);
    await first.evaluate(() => window.tab.scope.dispose());
    expect(await first.problems()).toEqual([]);
  });

  test('a holder that asks again at once gets the lock when the page returns', async () => {
    await first.evaluate(() => {
      window.lock.signal.onabort = () => (window.again = window.tab.locks.tryAcquire('order'));
    });
    const back = await cachePage(first);
    await acquire(second);
    await second.evaluate(() => window.lock.dispose());
    await back();
    expect(await first.evaluate(async () => (await window.again).critical(() => 'saved'))).toBe(
      'saved',
    );
    expect(await isFree(second)).toBe(false);
    expect(await first.problems()).toEqual([]);
  });

  test('a wait leaves the queue, and joins it again when the page returns', async () => {
    await second.evaluate(() => void (window.waiting = window.tab.locks.acquire('order')));
    await untilWaiting(first, 1);
    const back = await cachePage(second);
    await untilWaiting(first, 0);
    await back();
    await untilWaiting(first, 1);
    await first.evaluate(() => window.lock.dispose());
    expect(await second.evaluate(async () => (await window.waiting).held)).toBe(true);
    expect(await isFree(first)).toBe(false);
    expect(await second.problems()).toEqual([]);
  });
});

test('a page that is hidden for good keeps its lock to the end', async () => {
  await sendPageEvent(first, 'pagehide', false);
  expect(await stateOf(first)).toEqual({ held: true, aborted: false });
});

test('after a real Back, no page believes in a lock that another tab has', async () => {
  const back = await navigateAway(first);
  await acquire(second);
  await back();
  const held = await first.evaluate(() => window.lock?.held ?? 'loaded afresh');
  expect(held).toBe(engine === 'webkit' ? false : 'loaded afresh');
});
