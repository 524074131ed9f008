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
  async function tab(times) {
    for (let i = 0; i < times; i++) await page.keyboard.press('Tab');
  }
  await tab(2);
  await page.keyboard.type('draft');
  await page.keyboard.press('Tab');
  await page.keyboard.press('End');
  expect(await selectedRow(page).textContent()).toBe('OrderDraft scoped');
  await tab(4);
  expect(await focused()).toBe('Details of OrderDraft');
  expect(await page.getByRole('group').locator('path').count()).toBe(11);
  await tab(7);
  expect(await focused()).toBe('Log');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('list', { name: 'Log' }).count()).toBe(0);
});

test('a name is cut only after its lifetime', async () => {
  const page = await open({ width: 320 });
  await page.evaluate(() => void window.openReport());
  const row = page.getByRole('treeitem', { name: 'QuarterlyShippingCostReport' });
  const isCut = (title) => row.getByTitle(title).evaluate((it) => it.scrollWidth > it.clientWidth);
  expect(await isCut('scoped in report or page')).toBe(true);
  expect(await isCut('QuarterlyShippingCostReport')).toBe(false);
});

test('the timeline opens on the newest build', async () => {
  const page = await open({ mode: 'development' });
  await page.evaluate(() => window.openForms(20));
  await page.getByText('form #22').first().waitFor();
  await page.getByRole('button', { name: 'Timeline', exact: true }).click();
  const list = page.getByRole('group', { name: 'Timeline' });
  const below = await list.evaluate((it) => it.scrollHeight - it.scrollTop - it.clientHeight);
  expect(below).toBeLessThan(1);
  expect(await list.evaluate((it) => it.scrollTop)).toBeGreaterThan(0);
});

const rowOf = (page, name) => page.getByRole('treeitem', { name });
const topOf = async (row) => (await row.boundingBox()).y;

test('a new scope scrolls into view with its services, and the focus stays where it is', async () => {
  const page = await open();
  await page.evaluate(() => window.openForms(5));
  expect(await isInView(rowOf(page, 'form #7'))).toBe(true);
  expect(await isInView(page.getByRole('treeitem').last())).toBe(true);
  expect(await page.evaluate(() => [document.activeElement.tagName, scrollY])).toEqual(['BODY', 0]);
});

test.each(['hover', 'focus'])('the rows stay in place under %s, and after it', async (use) => {
  const page = await open();
  const tree = page.getByRole('tree');
  await page.evaluate(() => window.openForms(5));
  const row = rowOf(page, 'form #7');
  await row.waitFor();
  await tree[use]();
  const top = await topOf(row);

  await page.evaluate(() => window.openJob());
  await rowOf(page, 'job #8').waitFor();
  expect(await topOf(row)).toBe(top);

  await page.evaluate(() => window.closeOldestForm());
  await rowOf(page, 'form #2').waitFor({ state: 'detached' });
  expect(await topOf(row)).toBe(top);

  await page.mouse.move(0, 0);
  await tree.blur();
  await page.evaluate(() => window.buildInPage());
  await page.getByText('Validator in page #1').waitFor();
  expect(await topOf(row)).toBe(top);

  await page.evaluate(() => window.openJob());
  expect(await isInView(rowOf(page, 'job #9'))).toBe(true);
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
  await page.mouse.wheel(0, -500 * 4 * 24);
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
  await page.getByText('which has closed').waitFor();
  await page.requestGC();
  expect(await page.evaluate(() => window.reachable())).toBe(0);
});
