// What a person has entered is never replaced or dropped in silence. These cases need a real focus,
// pointer or layout. The others are in test/demo/order-form.test.tsx.
import { expect, test } from 'vitest';
import {
  button,
  deskOn,
  eventually,
  failNextWrite,
  field,
  finishSaves,
  formOf,
  goTo,
  hasFocus,
  holdSaves,
  shows,
  storedOrder,
} from '../demo/desk.ts';
import { serveProduction } from '../demo/servers.ts';

const openDesk = deskOn(serveProduction);
const before = (page) => page.clock.install();

test('a form that closes after its save leaves the focus where it has gone since', async () => {
  const page = await openDesk({ before, path: '/orders/1006,1008' });
  const [closing, other] = [formOf(page, 1006), formOf(page, 1008)];
  await field(closing, 'Note').fill('first');
  await holdSaves(page);
  await button(closing, 'Save').click();
  await field(closing, 'Note').fill('second');
  await button(closing, 'Save').click();
  await button(closing, 'Close').click();
  await field(other, 'Note').click();
  await page.keyboard.type('Ring twice');
  await finishSaves(page);
  await closing.waitFor({ state: 'detached' });
  await page.keyboard.type(' and wait.');

  expect(await field(other, 'Note').inputValue()).toBe('Ring twice and wait.');
  expect(await page.getByRole('article').count()).toBe(1);
  expect((await storedOrder(page, 1006)).note).toBe('second');
});

test('at 1280×800 two forms fit side by side, and a double click has one effect', async () => {
  // The width that a scroll bar leaves.
  const page = await openDesk({
    path: '/orders/1008,1007',
    viewport: { width: 1263, height: 800 },
  });
  const [first, second] = [formOf(page, 1008), formOf(page, 1007)];
  await button(second, 'Save').waitFor();
  expect((await first.boundingBox()).y).toBe((await second.boundingBox()).y);
  const titles = () => page.getByRole('article').getByRole('heading').allTextContents();
  // The pause lets the page move under the pointer, as it does between a person's two clicks.
  const doubleClick = (control) => control.dblclick({ delay: 80 });

  await doubleClick(button(second, 'Remove line 1'));
  expect(await second.getByRole('group', { name: /^Line/ }).count()).toBe(1);

  await doubleClick(button(first, 'Close'));
  expect(await titles()).toEqual(['Order 1007']);
  expect(await page.getByRole('alertdialog').count()).toBe(0);

  await page.evaluate(() => scrollTo(0, 0));
  await doubleClick(button(page, 'New order'));
  const customer = field(page.getByRole('article', { name: 'New order' }), 'Customer');
  await eventually(() => hasFocus(customer)).toBe(true);
  await page.keyboard.type('Test Tearoom');
  expect(await titles()).toEqual(['Order 1007', 'New order']);

  await customer.dblclick({ position: { x: 16, y: 16 } });
  await page.keyboard.type('Best');
  expect(await customer.inputValue()).toBe('Best Tearoom');
});

test('a save that fails while another page is shown is told there, with a way to its form', async () => {
  const page = await openDesk({ before, path: '/customers' });
  await page.getByRole('link', { name: '#1008' }).click();
  const form = formOf(page, 1008);
  await field(form, 'Note').fill('Kept');
  await failNextWrite(page);
  await holdSaves(page);
  await button(form, 'Save').click();
  await goTo(page, 'Customers');
  await eventually(async () => {
    await page.clock.fastForward(2500);
    return page.getByRole('alert').count();
  }).toBe(1);
  await page.clock.resume();
  expect(await page.getByRole('alert').textContent()).toMatch(
    '“Order 1008” was not saved. This browser’s storage is full.',
  );

  await button(page, 'Show the form').click();
  await eventually(() => hasFocus(form)).toBe(true);
  await button(page, 'Show the form').waitFor({ state: 'detached' });
  expect(await page.getByRole('alert').textContent()).toMatch(/^Not saved/);
  expect(await field(form, 'Note').inputValue()).toBe('Kept');

  // The same goes for a form that is scrolled out of sight.
  await page.setViewportSize({ width: 360, height: 500 });
  await page.evaluate(() => scrollTo(0, 0));
  await button(page, 'Show the form').waitFor();
});

test('a person can wait in the sign-out question for a save, which is then stored', async () => {
  const page = await openDesk({ before, role: null, path: '/orders/1006' });
  await button(page, 'Sign in as clerk').click();
  await field(formOf(page, 1006), 'Note').fill('Stored');
  await holdSaves(page);
  await button(page, 'Save').click();
  await button(page, 'Sign out').click();
  await finishSaves(page);
  await shows(page, 'Everything has finished, and nothing will be lost.');
  await button(page.getByRole('alertdialog'), 'Sign out').click();
  await eventually(() => page.url()).toMatch(/\/(orders)?$/);
  await page.reload();
  await button(page, 'Sign in as clerk').waitFor();
  expect((await storedOrder(page, 1006)).note).toBe('Stored');
});
