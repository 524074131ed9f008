// The built demo. Every test also fails on a warning or an error in the console.
import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import {
  button,
  deskOn,
  eventually,
  field,
  finishExport,
  goTo,
  logOf,
  openOrder,
  rowOf,
  save,
  shows,
  stopTime,
} from '../demo/desk.ts';
import { serveProduction } from '../demo/servers.ts';

const openDesk = deskOn(serveProduction);
const before = (page) => page.clock.install();

test('a switch takes the vendor offline for one page, and leaves its drafts alone', async () => {
  const page = await openDesk();
  const form = await openOrder(page, 1006);
  await shows(form, 'Simulated vendor');
  await field(form, 'Quantity').fill('7');
  await page.getByRole('switch', { name: 'Vendor offline' }).check();
  await button(form, 'Get quote').click();
  await shows(form, 'No quote, even after retrying. The vendor is offline.');

  await goTo(page, 'Customers');
  const card = page.getByRole('region', { name: 'Café Exemple' });
  await button(card, 'Get quote').click();
  await shows(card, '€11.20');

  await goTo(page, 'Orders');
  await page.getByRole('switch', { name: 'Vendor offline' }).uncheck();
  expect(await field(form, 'Quantity').inputValue()).toBe('7');
  await button(form, 'Get quote').click();
  await shows(form, '€7.30');
  await field(form, 'Ship to').selectOption('Overseas');
  expect(await form.getByText('€7.30').count()).toBe(0);
});

describe('the export', () => {
  const statusOf = (page) => page.getByRole('region', { name: 'Export' });
  const progressOf = (page) => page.getByRole('progressbar').evaluate((it) => [it.value, it.max]);

  test('outlasts the page that started it, and gives a file that a spreadsheet reads as text', async () => {
    const page = await openDesk({ before, locale: 'en-GB' });
    const form = await openOrder(page, 1006);
    await field(form, 'Customer').fill('=1+1');
    await field(form, 'Note').fill('Ring "twice",\nthen wait');
    await save(form);
    await goTo(page, 'Reports');
    await shows(page, 'Still to ship');
    await stopTime(page);
    await button(page, 'Export CSV').dblclick();
    await eventually(() => progressOf(page)).toEqual([0, 8]);
    await page.clock.runFor(400);
    await eventually(() => progressOf(page)).toEqual([1, 8]);

    await goTo(page, 'Orders');
    expect(await progressOf(page)).toEqual([1, 8]);
    const downloading = page.waitForEvent('download');
    await page.clock.runFor(4000);
    const download = await downloading;
    await shows(statusOf(page), `Exported to ${download.suggestedFilename()}.`);
    const csv = await readFile(await download.path(), 'utf8');
    expect(csv).toMatch(/^\ufeffOrder,Placed,Customer,/);
    expect(csv).toContain(
      '\r\n1001,2026-03-02,Café Exemple,Europe,Shipped,Coffee beans,12,18.90,226.80,\r\n',
    );
    expect(csv).toContain(
      `\r\n1006,2026-03-16,'=1+1,Domestic,Open,Coffee beans,5,18.90,94.50,"Ring ""twice"",\nthen wait"\r\n`,
    );
  });

  test('is cancelled from another page, which ends its scope and downloads nothing', async () => {
    const page = await openDesk({ before, path: '/customers' });
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    await page.getByRole('region', { name: 'All customers' }).waitFor();
    await goTo(page, 'Orders');
    await rowOf(page, 1008).waitFor();
    await stopTime(page);
    await button(page, 'Export CSV').click();
    await eventually(() => progressOf(page)).toEqual([0, 8]);
    await goTo(page, 'Customers');
    await button(statusOf(page), 'Cancel').click();
    await page.clock.runFor(10_000);
    await page.clock.resume();
    await shows(statusOf(page), 'The export was cancelled.');
    await eventually(() => logOf(page)).toContainEqual(expect.stringMatching(/^closed export/));
    await button(statusOf(page), 'Dismiss').click();
    await statusOf(page).waitFor({ state: 'detached' });
    expect(downloads).toEqual([]);
  });
});

test('each page shows the source of its lessons', async () => {
  const page = await openDesk();
  const source = page.getByRole('region', { name: /^Source of/ });
  const expectSource = (text) => eventually(() => source.textContent()).toContain(text);
  await expectSource('await dialogs.open(OrderWindow');
  await button(page, 'Two saves at once').click();
  await button(page, 'audit/audit-log.ts').click();
  await expectSource('  readonly #orderId = inject(current(OrderId));\n');
  await button(page, 'Show the whole file').click();
  expect(await source.evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
  await goTo(page, 'Customers');
  await expectSource('intercept(ShippingVendor, withRetry)');
  await goTo(page, 'Reports');
  await expectSource('scopeFamily(container');
});

test('the desk works without the chunks of the inspector and of the sources, and Try again loads them', async () => {
  const page = await openDesk({
    before: (page) => page.route(/\/(inspector|source)-[^/]*\.js/, (route) => route.abort()),
    tolerate: /Failed to load|Check the connection/,
  });
  await openOrder(page, 1006);
  await eventually(() => page.getByRole('alert').count()).toBe(2);
  expect(await page.getByRole('tree').count()).toBe(0);

  await page.unrouteAll();
  await button(page.getByRole('main'), 'Try again').click();
  await page.getByRole('region', { name: /^Source of/ }).waitFor();
  await button(page, 'Try again').click();
  await page.getByRole('tree').waitFor();
});

test('a search ignores case and accents, reads notes, and says when nothing matches', async () => {
  const page = await openDesk();
  const rows = page.getByRole('region', { name: 'All orders' }).getByRole('listitem');
  await page.getByLabel('Search orders').fill(' CAFE  open');
  await eventually(() => rows.allTextContents()).toEqual(['Café Exemple €375.00 #1008 Open']);
  await page.getByLabel('Search orders').fill('entrance');
  await eventually(() => rows.allTextContents()).toEqual([
    'Hotel Lorem Ipsum €706.00 #1005 Open Deliver to the side entrance.',
  ]);
  await page.getByLabel('Search orders').fill('nobody');
  await shows(page, 'No order matches.');
  expect(await rows.count()).toBe(0);
});

test.each([
  ['/orders/1005', 'Deliver to the side entrance.'],
  // The total and the count both leave out the cancelled order.
  ['/customers?name=Hotel+Lorem+Ipsum', '€706.00 Overseas 1 order Without 1 cancelled order'],
  ['/reports/europe', '€867.00'],
])('a link to %s works from a cold start, before and after signing in', async (path, text) => {
  const page = await openDesk({ role: null, path });
  await button(page, 'Sign in as manager').click();
  await page.getByText(text).waitFor();
  await page.reload();
  await page.getByText(text).waitFor();
  expect(page.url().endsWith(path)).toBe(true);
});

test('the address names what is open, so a reload shows it again', async () => {
  const page = await openDesk({ path: '/orders/1005' });
  const titles = () => page.getByRole('article').getByRole('heading').allTextContents();
  await openOrder(page, 1002);
  await eventually(() => page.url()).toMatch(/\/orders\/1005,1002$/);
  await page.reload();
  await eventually(titles).toEqual(['Order 1005', 'Order 1002']);
  await button(page, 'Close').first().click();
  await eventually(() => page.url()).toMatch(/\/orders\/1002$/);

  await goTo(page, 'Customers');
  await page.getByRole('button', { name: 'Muster-Bäckerei' }).click();
  await goTo(page, 'Orders');
  await eventually(() => page.url()).toMatch(/\/orders\/1002$/);
  await goTo(page, 'Customers');
  await eventually(() => page.url()).toMatch('name=Muster');
  await page.reload();
  expect(await page.locator('main h2').textContent()).toBe('Muster-Bäckerei');
});

test('a wrong address, or a route that cannot be downloaded, gets a message and costs no draft', async () => {
  const page = await openDesk({ path: '/nowhere', tolerate: /Failed to (load|fetch)/ });
  await shows(page, 'Page not found');
  await page.goto('/reports/moon');
  await shows(page, 'Page not found');
  await page.goto('/orders/999');
  await shows(page, 'There is no order 999.');
  const form = await openOrder(page, 1006);
  await field(form, 'Note').fill('Unsaved');
  await page.route('**/reports-route-*.js', (route) => route.abort());
  await page.getByRole('link', { name: 'Reports' }).click();
  await shows(page, 'Page not loaded');
  await goTo(page, 'Orders');
  expect(await field(form, 'Note').inputValue()).toBe('Unsaved');
});

/** These two run in the page, and give the elements that are at fault. */
const wrapped = (all) =>
  all
    .filter((it) => {
      const text = document.createRange();
      text.selectNodeContents(it);
      return new Set(Array.from(text.getClientRects(), ({ top }) => top)).size > 1;
    })
    .map((it) => it.outerHTML);

const smallerThan = (all, size) =>
  all
    .filter((it) => it.checkVisibility() && Math.min(it.offsetWidth, it.offsetHeight) < size)
    .map((it) => it.outerHTML);

test('the Inspector button shows the inspector in view, at any width', async () => {
  const page = await openDesk({ viewport: { width: 360, height: 740 } });
  const tree = page.getByRole('tree');
  await rowOf(page, 1008).waitFor();
  await button(page, 'Inspector').click();
  for (const width of [360, 899, 1024]) {
    await page.setViewportSize({ width, height: 740 });
    const box = await tree.boundingBox();
    expect([box.y + box.height < 740, box.x + box.width <= width]).toEqual([true, true]);
  }
  await button(page, 'Inspector').click();
  await tree.waitFor({ state: 'hidden' });
});

test.each([
  ['light', 1440],
  ['dark', 320],
])('in %s at %i px every page fits and is clean under axe', async (colorScheme, width) => {
  const page = await openDesk({
    before,
    role: null,
    colorScheme,
    viewport: { width, height: 800 },
  });
  await page.evaluate(axe.source);
  async function expectClean(name) {
    await page.screenshot({ path: `screenshots/demo-${colorScheme}-${name}.png` });
    const { violations } = await page.evaluate(() =>
      window.axe.run({ preload: false, resultTypes: ['violations'] }),
    );
    expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    const clipped = await page
      .locator('main :is(.amount, .line, strong, td, dd)')
      .evaluateAll((all) =>
        all
          .filter((it) => it.clientWidth && it.scrollWidth > it.clientWidth)
          .map((it) => it.outerHTML),
      );
    expect(clipped).toEqual([]);
    expect(await page.locator('main :is(td.amount, span.amount, dd)').evaluateAll(wrapped)).toEqual(
      [],
    );
    const targets = page.locator(
      '.shell :is(a, button, input, select, summary, .switch):not([role=switch])',
    );
    expect(await targets.evaluateAll(smallerThan, width < 640 ? 44 : 0)).toEqual([]);
  }

  await button(page, 'Sign in as clerk').waitFor();
  await expectClean('sign-in');
  await button(page, 'Sign in as clerk').click();
  await button(page, 'Export CSV').click();
  await openOrder(page, 1008);
  const form = await openOrder(page, 1007);
  // The window that opened last has been brought into view.
  await eventually(async () => {
    const { y, height } = await field(form, 'Note').boundingBox();
    return y > 0 && y + height < 800;
  }).toBe(true);
  await field(form, 'Customer').fill('W'.repeat(80));
  await field(form, 'Quantity').fill('99999');
  await field(form, 'Price').fill('999999.99');
  await save(form);
  await field(form, 'Quantity').fill('99 999 pieces');
  await field(form, 'Price').fill('a lot');
  await button(form, 'Save').click();
  await shows(form, 'Check the marked fields');
  await finishExport(page);
  await expectClean('orders');
  await button(form, 'Cancel').click();
  await button(page, 'Keep editing').waitFor();
  await expectClean('question');
  await button(page, 'Discard').click();

  await goTo(page, 'Customers');
  await page.getByRole('button', { name: 'WWW' }).click();
  await expectClean('customers');
  await goTo(page, 'Reports');
  await shows(page, 'Still to ship');
  await expectClean('reports');
});
