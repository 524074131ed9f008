import { expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteOn(async () => {
  const entry = new URL('fixtures/conditions.tsx', import.meta.url);
  return serve({ '/main.js': await bundle(entry, { minify: true }) });
});

async function open() {
  const tab = await site.browser.newPage();
  const problems = watchConsole(tab);
  onTestFinished(async () => {
    await tab.close();
    expect(problems).toEqual([]);
  });
  await tab.goto(site.url);
  await tab.waitForFunction('window.app');
  return tab;
}

async function reachable(tab) {
  await tab.requestGC();
  return tab.evaluate(() => window.app.reachable());
}

test('after 1,000 forms have opened and closed on a page, nothing of theirs is reachable', async () => {
  const tab = await open();
  await tab.evaluate(async () => {
    window.page = window.app.mountPage();
    window.page.close();
    for (let id = 1; id <= 1000; id++) {
      window.page.close();
      await window.page.open(id).edit();
    }
  });
  // The last form is still open, which shows that the count can see what is kept.
  expect(await reachable(tab)).toBeGreaterThan(0);
  await tab.evaluate(async () => {
    // React keeps the previous render of a parent until the next one.
    window.page.close();
    window.page.close();
    await window.app.sleep();
  });
  expect(await tab.evaluate(() => window.app.counts)).toEqual({ built: 3000, disposed: 3000 });
  expect(await reachable(tab)).toBe(0);
});

test('two React roots share the singletons of a container, and nothing else', async () => {
  const tab = await open();
  const seen = await tab.evaluate(async () => {
    const { mountPage, sleep, counts } = window.app;
    const pages = [mountPage(), mountPage()];
    const [left, right] = pages.map((page) => page.open(1).draft);
    pages[0].unmount();
    await sleep();
    const disposed = [left.disposed, right.disposed];
    pages[1].unmount();
    await sleep();
    return { sameApi: left.deps[0] === right.deps[0], disposed, counts };
  });
  expect(seen).toEqual({
    sameApi: true,
    disposed: [true, false],
    counts: { built: 4, disposed: 4 },
  });
});
