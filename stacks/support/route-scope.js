// What the apps of React Router and TanStack Router have in common: a desk of orders, and the
// visits that a route scope has to get right.
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec, start } from './commands.js';
import { install } from './install.js';

const ADDRESS = ['--host', '127.0.0.1', '--port', '$PORT'];

export const viteCommands = {
  dev: ['vite', ...ADDRESS],
  build: ['vite', 'build'],
  serve: ['vite', 'preview', ...ADDRESS],
};

/** Runs the visits on the app beside `testFile`, in both modes. `more(site)` adds tests. */
export function describeRouterApp(testFile, { dev, build, serve, env }, more) {
  let app;
  beforeAll(async () => {
    app = await install(testFile);
    await cp(new URL('order-desk', import.meta.url), join(app, 'order-desk'), { recursive: true });
  });

  describe.each(['development', 'production'])('in %s', (mode) => {
    const site = siteOn(async () => {
      if (mode === 'development') return start(app, dev, env);
      await exec(app, build);
      return start(app, serve, env);
    });
    describeVisits(site);
    more?.(site);
  });
}

/** Opens a page, and once the test has ended checks that it used no disposed service. */
export async function visit(site, path, expectedProblem = /^$/) {
  const page = await site.browser.newPage();
  const problems = watchConsole(page);
  onTestFinished(async () => {
    const used = await page.evaluate(() => globalThis.desk.usedAfterDisposal);
    await page.context().close();
    expect(used).toEqual([]);
    expect(problems.filter((text) => !expectedProblem.test(text))).toEqual([]);
  });
  await page.goto(new URL(path, site.url).href);
  await page.locator('body[data-ready]').waitFor();
  const events = () => page.evaluate(() => globalThis.desk.events.join(', '));
  return {
    page,
    events,
    click: (name) => page.getByText(name, { exact: true }).click(),
    shows: (name) => page.getByRole('heading', { name, exact: true }).waitFor(),
    expectEvents: (expected) => expect.poll(events).toBe(expected),
  };
}

function describeVisits(site) {
  test('a loader and its page share a scope through child routes and revalidation', async () => {
    const { click, shows, expectEvents } = await visit(site, '/');
    await click('/orders/A');
    await shows('Order A');
    await click('/orders/A/lines');
    await shows('Lines of A');
    await click('Revalidate');
    await expectEvents('+A, revalidated');
    await click('/');
    await shows('Home');
    await expectEvents('+A, revalidated, -A');
  });

  test('a deep link, other parameters and Back each get one scope', async () => {
    const { page, click, shows, events, expectEvents } = await visit(site, '/orders/A');
    await expectEvents('+A');
    await click('/orders/B');
    await shows('Order B');
    await expectEvents('+A, +B, -A');
    await page.goBack();
    await shows('Order A');
    await click('/');
    await expect.poll(events).toMatch(/^\+A, \+B, -A, (\+A, -B|-B, \+A), -A$/);
  });

  test('an abandoned navigation cancels its load', async () => {
    const { click, shows, expectEvents } = await visit(site, '/');
    await click('/orders/endless');
    await expectEvents('loading endless');
    await click('/orders/A');
    await shows('Order A');
    await expectEvents('loading endless, cancelled endless, +A');
  });

  test('a failed navigation shows its error, and ends the scope of the page before', async () => {
    const reported = /No such order|error wasn't caught|Error in route match/;
    const { click, shows, expectEvents } = await visit(site, '/orders/A', reported);
    await expectEvents('+A');
    await click('/orders/missing');
    await shows('Failed');
    await expectEvents('+A, -A');
  });

  test('a redirected navigation leaves no scope', async () => {
    const { page, click, expectEvents } = await visit(site, '/');
    await click('/orders/A/admin');
    await expectEvents('+A, -A');
    expect(new URL(page.url()).pathname).toBe('/');
  });

  test('a preload that is never followed ends, and a later visit loads again', async () => {
    const { click, shows, expectEvents } = await visit(site, '/');
    await click('Preload B');
    await expectEvents('+B, -B');
    await click('/orders/B');
    await shows('Order B');
    await expectEvents('+B, -B, +B');
  });
}
