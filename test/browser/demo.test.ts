// The demo as `npm start` serves it. Every test also fails on a warning or an error in the console.
import { expect, test } from 'vitest';
import {
  button,
  deskOn,
  eventually,
  expectTransactions,
  field,
  formOf,
  goTo,
  hasFocus,
  holdSaves,
  logOf,
  openOrder,
  readDatabase,
  rowOf,
  save,
  shows,
} from '../demo/desk.ts';
import { serveDevelopment } from '../demo/servers.ts';

const openDesk = deskOn(serveDevelopment);

const FORM_SERVICES = [
  'Locks',
  'OrderAccess',
  'OrderCloser',
  'OrderDraft',
  'OrderSaver',
  'ShippingQuote',
  'UnsavedReport',
];
const matching = (log, pattern) => log.flatMap((entry) => pattern.exec(entry)?.[1] ?? []);

test('closing one of two edited forms disposes only its services, and the other’s save survives a reload', async () => {
  const page = await openDesk();
  await page.getByRole('tree').waitFor();
  const first = await openOrder(page, 1008);
  const second = await openOrder(page, 1007);
  await field(first, 'Note').fill('Dropped');
  await field(second, 'Note').fill('Kept');
  expect(await field(first, 'Note').inputValue()).toBe('Dropped');

  // StrictMode renders twice, yet each form's services are built once, and the page's once in all.
  await eventually(async () =>
    matching(await logOf(page), /^built ShippingQuote in (.*)/),
  ).toHaveLength(2);
  const opening = await logOf(page);
  const forms = matching(opening, /^opened (form.*)/);
  expect(forms).toHaveLength(2);
  for (const form of forms) {
    expect(matching(opening, RegExp(`^built ([A-Z].*) in ${form}$`)).sort()).toEqual(FORM_SERVICES);
  }
  expect(matching(opening, /^built ShippingVendor in (page)/)).toHaveLength(1);
  expect(matching(opening, /^((disposed|closed).*)/)).toEqual([]);

  await button(page, 'Clear the log').click();
  await button(first, 'Cancel').click();
  await button(page, 'Discard').click();
  await eventually(() => logOf(page)).toContain(`closed ${forms[0]}`);
  expect(new Set(matching(await logOf(page), /^(?:disposed|released) ([A-Z].*)/))).toEqual(
    new Set(FORM_SERVICES.map((service) => `${service} in ${forms[0]}`)),
  );

  await save(second);
  await page.reload();
  expect(await field(await openOrder(page, 1007), 'Note').inputValue()).toBe('Kept');
  expect(await field(await openOrder(page, 1008), 'Note').inputValue()).toBe('');
});

test('each form that opens shows in the inspector’s tree without scrolling, and keeps the focus', async () => {
  const page = await openDesk();
  const tree = page.getByRole('tree');
  for (const [index, number] of [1008, 1007, 1006].entries()) {
    const form = await openOrder(page, number);
    await tree.getByRole('treeitem', { name: 'ShippingQuote' }).nth(index).waitFor();
    const row = await tree
      .getByRole('treeitem', { name: /^form #/ })
      .nth(index)
      .boundingBox();
    const view = await tree.boundingBox();
    expect(row.y).toBeGreaterThanOrEqual(view.y);
    expect(row.y + row.height).toBeLessThanOrEqual(view.y + view.height);
    expect(await form.evaluate((it) => it === document.activeElement)).toBe(true);
  }
});

test('without Web Locks, as over plain HTTP, New order says what is wrong', async () => {
  const page = await openDesk({
    before: (page) =>
      page.addInitScript(() => {
        delete Navigator.prototype.locks;
        delete Crypto.prototype.randomUUID;
      }),
  });
  await button(page, 'New order').click();
  const form = page.getByRole('article', { name: 'New order' });
  expect(await form.getByRole('alert').textContent()).toContain(
    'Could not open the order. This browser cannot lock orders here. Use a current browser, over HTTPS or on localhost.',
  );
  await button(form, 'Close').click();
  await form.waitFor({ state: 'detached' });
});

test('a hidden tab keeps its scope, and the lazy route’s scope comes and goes with it', async () => {
  const requests = [];
  const page = await openDesk({
    before: (page) => page.on('request', (request) => requests.push(request.url())),
  });
  await rowOf(page, 1008).waitFor();
  const form = await openOrder(page, 1008);
  await field(form, 'Note').fill('Still here');

  await goTo(page, 'Customers');
  await page.getByLabel('Search customers').fill('backerei');
  expect(await form.isVisible()).toBe(false);
  expect(requests.filter((url) => url.includes('/reports/') && !url.endsWith('raw'))).toEqual([]);

  await goTo(page, 'Reports');
  await shows(page, '€2,122.30');
  expect(requests.some((url) => url.includes('/reports/report-scopes.ts'))).toBe(true);
  expect(await page.title()).toBe('Reports · Scopewell order desk');

  // A link in the dialog leads to a form, which gets the focus.
  await button(page, 'Coffee beans').click();
  await page.getByRole('link', { name: '#1006' }).click();
  await eventually(() => hasFocus(formOf(page, 1006))).toBe(true);
  await page.goBack();
  await shows(page, '€2,122.30');

  await page.goBack();
  await page.getByRole('heading', { name: 'Muster-Bäckerei' }).waitFor();
  await goTo(page, 'Orders');
  expect(await field(form, 'Note').inputValue()).toBe('Still here');
  expect(await page.title()).toBe('Orders · Scopewell order desk');
  await eventually(async () => matching(await logOf(page), /^closed (page)/)).toHaveLength(2);
  // The loader and the page used one report in one scope, on each of the two visits.
  const reports = matching(await logOf(page), /^built SalesReport in (.*)/);
  expect(reports).toEqual(matching(await logOf(page), /^closed (page.*)/));

  await button(form, 'Get quote').click();
  await shows(form, '€24.40');
  await button(page, 'Export CSV').click();
  await button(page.getByRole('region', { name: 'Export' }), /Cancel|Dismiss/).click();
});

test('signing out asks first, stops a slow save, and leaves nothing for the next person', async () => {
  const page = await openDesk({
    role: null,
    path: '/orders/1006,1007',
    before: (it) => it.clock.install(),
  });
  await button(page, 'Sign in as clerk').click();
  await field(formOf(page, 1006), 'Note').fill('Being saved');
  await field(formOf(page, 1007), 'Note').fill('Only typed');
  await page.getByLabel('Search orders').fill('deli');
  await page.getByRole('tree').waitFor();
  const before = await readDatabase(page);
  await holdSaves(page);
  await button(page, 'Export CSV').click();
  await button(formOf(page, 1006), 'Save').click();
  await expectTransactions(page, 1);

  const question = page.getByRole('alertdialog');
  await button(page, 'Sign out').click();
  await button(question, 'Stay signed in').click();
  expect(await hasFocus(button(page, 'Sign out'))).toBe(true);
  await page.keyboard.press('Enter');
  await question.waitFor();
  expect(await question.locator('p').allTextContents()).toEqual([
    '“Order 1006” is being saved. The save will be stopped, and its changes lost.',
    '“Order 1007” has changes that are not saved. They will be lost.',
    'The export will be cancelled.',
  ]);
  await button(question, 'Sign out').click();
  await button(page, 'Sign in as manager').waitFor();
  await page.clock.resume();

  // The inspector shows what ended.
  await eventually(async () => matching(await logOf(page), /^closed (\w+)/)).toEqual(
    expect.arrayContaining(['transaction', 'save', 'form', 'page', 'export', 'session']),
  );
  expect(await page.getByRole('treeitem', { name: /^session/ }).count()).toBe(0);
  expect(await page.evaluate(() => navigator.locks.query())).toEqual({ held: [], pending: [] });
  expect(await hasFocus(page.getByRole('main'))).toBe(true);

  await button(page, 'Sign in as manager').click();
  await shows(page, 'No order is open');
  expect(await page.getByLabel('Search orders').inputValue()).toBe('');
  expect(await page.getByRole('switch', { name: 'Slow saves' }).isChecked()).toBe(false);
  expect(await field(await openOrder(page, 1006), 'Note').inputValue()).toBe('');
  expect(await page.locator('.notice').count()).toBe(0);
  expect(await readDatabase(page)).toEqual(before);
});
