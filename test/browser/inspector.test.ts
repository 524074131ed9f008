import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

let browser;
const servers = {};

beforeAll(async () => {
  browser = await launchBrowser();
  const entry = new URL('fixtures/inspector.tsx', import.meta.url);
  for (const mode of ['development', 'production']) {
    servers[mode] = await serve({ '/main.js': await bundle(entry, { mode }) });
  }
});

afterAll(async () => {
  await browser?.close();
  for (const server of Object.values(servers)) server.close();
});

/** Opens the fixture under a strict Content-Security-Policy, and fails on any console problem. */
async function open({ mode = 'production', width = 396, colorScheme = 'light' } = {}) {
  const page = await browser.newPage({ viewport: { width, height: 900 }, colorScheme });
  const problems = watchConsole(page);
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.route(servers[mode].url, async (route) =>
    route.fulfill({
      response: await route.fetch(),
      headers: {
        'content-type': 'text/html',
        'content-security-policy': "default-src 'self'; img-src data:",
      },
    }),
  );
  await page.goto(servers[mode].url);
  await page.getByRole('tree').waitFor();
  return page;
}

const selectedRow = (page) => page.getByRole('treeitem', { selected: true });

const isInView = (row) =>
  row.evaluate((element) => {
    const own = element.getBoundingClientRect();
    const tree = element.closest('[role=tree]').getBoundingClientRect();
    return own.top >= tree.top - 1 && own.bottom <= tree.bottom + 1;
  });

test.each([
  ['light', 'development', 396, 'rgb(255, 255, 255)'],
  ['dark', 'production', 320, 'rgb(22, 26, 33)'],
])(
  'in %s (%s, %i px) it is styled, fits and is clean under axe',
  async (colorScheme, mode, width, background) => {
    const page = await open({ colorScheme, mode, width });
    await page.evaluate(async () => {
      await window.closeForms();
      window.openForms(1);
      window.holdExport();
    });
    await page.getByRole('treeitem', { name: 'export' }).waitFor();
    await page.getByRole('treeitem', { name: 'OrderDraft' }).click();
    const inspector = page.getByRole('region', { name: 'Scope inspector' });
    await inspector.screenshot({ path: `screenshots/inspector-${colorScheme}.png` });

    expect(await inspector.evaluate((it) => getComputedStyle(it).backgroundColor)).toBe(background);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await inspector.locator('img').count()).toBe(0);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  },
);

test('the keyboard alone reaches a service, its graph and the log', async () => {
  const page = await open();
  const focused = () => page.evaluate(() => document.activeElement.getAttribute('aria-label'));
  await page.keyboard.press('Tab');
  await page.keyboard.type('draft');
  await page.keyboard.press('Tab');
  await page.keyboard.press('End');
  expect(await selectedRow(page).textContent()).toBe('OrderDraft scoped');
  await page.keyboard.press('Tab');
  expect(await focused()).toBe('Dependencies of OrderDraft');
  expect(await page.getByRole('group').locator('path').count()).toBe(11);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  expect(await focused()).toBe('Log');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('list', { name: 'Log' }).count()).toBe(0);
});

test('with 1,000 scopes it renders a window of rows that keys, wheel and filter move', async () => {
  const page = await open();
  await page.evaluate(() => window.openForms(999));
  await page.getByText('form #1001').first().waitFor();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(150);
  expect(await page.getByRole('list', { name: 'Log' }).locator('li').count()).toBe(200);

  const tree = page.getByRole('tree');
  await tree.press('End');
  await tree.press('ArrowLeft');
  expect(await selectedRow(page).textContent()).toBe('form #1001 live');
  expect(await isInView(selectedRow(page))).toBe(true);

  await tree.hover();
  await page.mouse.wheel(0, -500 * 4 * 26);
  await page.getByRole('treeitem', { name: 'form #500 ' }).waitFor();
  await tree.press('PageUp');
  await expect.poll(() => isInView(selectedRow(page))).toBe(true);

  await page.getByRole('searchbox').fill('#777');
  expect(await isInView(page.getByRole('treeitem', { name: 'form #777' }))).toBe(true);
});

test.each(['development', 'production'])('keeps nothing disposed alive in %s', async (mode) => {
  const page = await open({ mode });
  await page.evaluate(() => window.openForms(999));
  await page.getByRole('treeitem', { name: 'OrderDraft' }).first().click();
  await page.requestGC();
  expect(await page.evaluate(() => window.reachable())).toBe(3000);
  await page.evaluate(() => window.closeForms());
  await page.getByText('Select a service').waitFor();
  await page.requestGC();
  expect(await page.evaluate(() => window.reachable())).toBe(0);
});
