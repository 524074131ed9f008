import axe from 'axe-core';
import { expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteOn(async () => {
  const entry = new URL('fixtures/inspected-app.tsx', import.meta.url);
  return serve({ '/main.js': await bundle(entry, { mode: 'development' }) });
});

async function open(colorScheme) {
  const page = await site.browser.newPage({ viewport: { width: 640, height: 720 }, colorScheme });
  const problems = watchConsole(page);
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(site.url);
  await button(page, 'Failed to fetch /api/rates').waitFor();
  await button(page, 'Save').waitFor();
  return page;
}

const button = (page, name) => page.getByRole('button', { name, exact: true });

test.each(['light', 'dark'])(
  'in %s, each answer is on screen and clean under axe',
  async (scheme) => {
    const page = await open(scheme);
    await page.evaluate(axe.source);
    async function expectToSee(name, text) {
      const answer = page.getByText(text).last();
      await answer.waitFor();
      await page.screenshot({ path: `screenshots/inspector-${name}-${scheme}.png` });
      const isUncovered = await answer.evaluate((element) => {
        const { left, top } = element.getClientRects()[0];
        return element.contains(document.elementFromPoint(left + 2, top + 4));
      });
      expect(isUncovered).toBe(true);
      expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
      const { violations } = await page.evaluate(() => window.axe.run('.swi', { preload: false }));
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    }

    await button(page, 'Timeline').click();
    await expectToSee('start-up', /^ [\d.]+ m?s$/);
    expect(await page.getByLabel('Builds to show').textContent()).toMatch(/^Start-up, /);
    await page.getByLabel('Builds to show').selectOption({ index: 0 });
    expect(await page.locator('.swi-fall').first().textContent()).toMatch(/^Config [\d.]+ m?s$/);

    await page.getByRole('button', { name: /^Failures/ }).click();
    await expectToSee('failure', 'Quote → Rates');

    await button(page, 'Log').click();
    await page.getByRole('treeitem', { name: 'OrderList' }).click();
    await expectToSee('service', 'Owner');

    await button(page, 'Save').click();
    await button(page, 'Next page').click();
    await page.getByRole('treeitem', { name: /^list .* held/ }).click();
    await expectToSee('alive', 'The action');
    await expectToSee('alive', ': value(Filter) changed in .page');
  },
);

test('a scope is outlined on the page, and picked from it', async () => {
  const page = await open();
  const outline = () => page.locator('#list').evaluate((it) => getComputedStyle(it).outlineStyle);
  await page.getByRole('treeitem', { name: /^list/ }).hover();
  expect(await outline()).toBe('solid');
  await button(page, 'Pick').click();
  expect(await outline()).toBe('none');
  await button(page, 'Save').hover();
  expect(await outline()).toBe('solid');
  await page.screenshot({ path: 'screenshots/inspector-pick.png' });
  await button(page, 'Save').click();
  const selected = page.getByRole('treeitem', { selected: true });
  expect(await selected.textContent()).toBe('list #1 <Orders> live');
  expect(await outline()).toBe('none');

  await button(page, 'Close the details').click();
  await button(page, 'Pick').click();
  await page.getByLabel('Total').click({ force: true });
  expect(await selected.textContent()).toBe('list #1 <Orders> live');

  await button(page, 'Pick').click();
  await page.getByLabel('Note').hover();
  await button(page, 'Pick').hover();
  expect(await outline()).toBe('none');
  await page.getByLabel('Note').focus();
  expect(await outline()).toBe('solid');
  for (let i = 0; i < 3; i++) await page.keyboard.down('Escape');
  await page.keyboard.up('Escape');
  expect([await outline(), await page.getByLabel('Note').count()]).toEqual(['none', 1]);

  await button(page, 'Close the details').click();
  await button(page, 'Pick').press('Enter');
  await page.getByLabel('Note').press('Enter');
  expect(await selected.textContent()).toBe('list #1 <Orders> live');
  await page.getByLabel('Note').press('Escape');
  expect(await page.getByLabel('Note').count()).toBe(0);

  await page.getByRole('treeitem', { name: /^help/ }).click();
  await button(page, 'Show on page').click();
  await page.getByText('No provider shows anything of help').waitFor();
  await button(page, 'Help').click();
  await page.getByRole('status').waitFor({ state: 'detached' });
});

test('the details are resized by dragging and by keys', async () => {
  const page = await open();
  await page.getByRole('treeitem', { name: 'OrderList' }).click();
  const height = async () => (await page.getByLabel('Details of OrderList').boundingBox()).height;
  const before = await height();
  const { x, y } = await page.getByRole('separator', { name: 'history' }).boundingBox();
  await page.mouse.move(x + 50, y + 3);
  await page.mouse.down();
  await page.mouse.move(x + 50, y + 63);
  await page.mouse.up();
  await page.mouse.move(x + 50, y);
  expect(Math.abs((await height()) - before - 60)).toBeLessThan(2);
  await page.getByRole('separator', { name: 'tree' }).press('Home');
  expect(await height()).toBeGreaterThan(before + 120);
});

test('the keyboard leads from an entry of the log to its scope', async () => {
  const page = await open();
  const log = page.getByRole('list', { name: 'Log' });
  const [, scope] = await log.getByRole('button').allTextContents();
  await log.focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  expect(await page.getByRole('treeitem', { selected: true }).textContent()).toContain(scope);
});
