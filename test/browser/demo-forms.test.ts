// The built demo. Every test also fails on a warning or an error in the console.
import { describe, expect, test } from 'vitest';
import {
  button,
  deskOn,
  eventually,
  expectTransactions,
  field,
  finishSaves,
  formOf,
  goTo,
  hasFocus,
  holdSaves,
  logOf,
  occupyDatabase,
  openOrder,
  readDatabase,
  rowOf,
  save,
  shows,
  stopTime,
  storedOrder,
} from '../demo/desk.ts';
import { serveProduction } from '../demo/servers.ts';

const openDesk = deskOn(serveProduction);

const problemOf = (control) =>
  control.evaluate(
    (it) => document.getElementById(it.getAttribute('aria-describedby'))?.textContent,
  );

test('the built demo runs under a Content-Security-Policy that forbids eval', async () => {
  const page = await openDesk();
  const response = await page.reload();
  expect(response.headers()['content-security-policy']).toBe("default-src 'self'");
  const form = await openOrder(page, 1008);
  await field(form, 'Status').selectOption('Shipped');
  await save(form);
  await shows(rowOf(page, 1008), 'Shipped');
  await page.getByRole('treeitem', { name: 'container' }).waitFor();
});

describe('a form', () => {
  test('says what is wrong, then stores a new order together with its new customer', async () => {
    const page = await openDesk();
    await button(page, 'New order').click();
    const form = page.getByRole('article');
    await button(form, 'Save').click();
    await shows(form, 'Check the marked fields');
    await eventually(() => hasFocus(field(form, 'Customer'))).toBe(true);
    expect(await problemOf(field(form, 'Customer'))).toBe('Enter the customer’s name.');
    expect(await problemOf(field(form, 'Product'))).toBe('Choose a product.');

    await field(form, 'Customer').fill('  Test   Tearoom ');
    await field(form, 'Product').selectOption('Green tea');
    expect(await field(form, 'Price').inputValue()).toBe('7.80');
    await field(form, 'Quantity').fill('1,200');
    expect(await problemOf(field(form, 'Quantity'))).toMatch('can be read two ways');
    await field(form, 'Quantity').fill(' 1 200 ');
    await field(form, 'Price').fill('7,5 €');
    expect((await readDatabase(page)).orders).toHaveLength(8);

    await save(form);
    await formOf(page, 1009).waitFor();
    await shows(rowOf(page, 1009), '€9,000.00');
    expect((await readDatabase(page)).customers).toContainEqual({
      name: 'Test Tearoom',
      zone: 'domestic',
    });
    await shows(page, 'Order 1009 for Test Tearoom: created');
  });

  test('asks before it adds a customer who differs from another only by an accent', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    const saveAs = async (typed, answer) => {
      await field(form, 'Customer').fill(typed);
      if (answer) {
        await button(form, 'Save').click();
        await shows(form, 'Check the marked fields');
        await button(form, answer).click();
      }
      await save(form);
      return (await storedOrder(page, 1006)).customer;
    };
    expect(await saveAs('Muster\u2011Bäckerei\u200d')).toBe('Muster-Bäckerei');
    expect(await saveAs('Cafe Exemple', 'Use “Café Exemple”')).toBe('Café Exemple');
    expect((await readDatabase(page)).customers).toHaveLength(5);
    expect(await saveAs('Cafe Exemple', 'Add as new')).toBe('Cafe Exemple');
    expect((await readDatabase(page)).customers).toHaveLength(6);
  });

  test('commits once on a double click, and can be edited and saved again', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    const commits = async () =>
      (await logOf(page)).filter((it) => it.startsWith('closed transaction'));
    await field(form, 'Quantity').fill('6');
    await button(form, 'Save').dblclick();
    await shows(form, 'Saved');
    await eventually(commits).toHaveLength(1);

    await field(form, 'Customer').fill('CAFÉ  exemple');
    await button(form, 'Add line').click();
    await field(form.getByRole('group', { name: 'Line 2' }), 'Product').selectOption('Gift box');
    await button(form, 'Remove line 1').click();
    await save(form);
    await eventually(commits).toHaveLength(2);
    expect(await storedOrder(page, 1006)).toMatchObject({
      customer: 'Café Exemple',
      lines: [{ sku: 'BOX', quantity: 1, cents: 240 }],
    });
    expect((await readDatabase(page)).customers).toHaveLength(5);
  });

  test('keeps what is typed during a save, and stays open for it if closed meanwhile', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    await field(form, 'Note').fill('First');
    await page.clock.install();
    await stopTime(page);
    const release = await occupyDatabase(page);
    await button(form, 'Save').click();
    await shows(form, 'Saving…');
    await field(form, 'Note').fill('Second');
    await button(form, 'Cancel').click();
    await release();
    await form.getByText('This form has stayed open').waitFor();
    expect(await field(form, 'Note').inputValue()).toBe('Second');
    expect((await storedOrder(page, 1006)).note).toBe('First');
  });

  test('makes the browser ask before a reload drops its edits, even from a hidden tab', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    await field(form, 'Note').fill('Unsaved');
    await goTo(page, 'Customers');
    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    const dialog = await asked;
    expect(dialog.type()).toBe('beforeunload');
    await dialog.dismiss();

    // A customer's order leads back to the window that is open already.
    await page.getByRole('button', { name: 'Sample Street Deli' }).click();
    await page.getByRole('link', { name: '#1006' }).click();
    await eventually(() => hasFocus(form)).toBe(true);
    expect(await field(form, 'Note').inputValue()).toBe('Unsaved');
    expect(await page.getByRole('article').count()).toBe(1);
  });

  test('is opened, edited, saved and closed by keyboard alone', async () => {
    const page = await openDesk();
    const { keyboard } = page;
    const tabTo = async (control) => {
      await control.waitFor();
      for (let i = 0; i < 40 && !(await hasFocus(control)); i++) await keyboard.press('Tab');
      expect(await hasFocus(control)).toBe(true);
    };
    const form = formOf(page, 1008);
    await tabTo(rowOf(page, 1008));
    await keyboard.press('Enter');
    await eventually(() => hasFocus(form)).toBe(true);
    await tabTo(field(form, 'Quantity'));
    await keyboard.type('11');

    await keyboard.press('Escape');
    await eventually(() => hasFocus(button(page, 'Keep editing'))).toBe(true);
    await keyboard.press('Escape');
    await page.getByRole('alertdialog').waitFor({ state: 'detached' });
    await eventually(() => hasFocus(field(form, 'Quantity'))).toBe(true);

    await keyboard.press('Enter');
    await shows(form, 'Saved');
    await keyboard.press('Escape');
    await form.waitFor({ state: 'detached' });
    await eventually(() => hasFocus(rowOf(page, 1008))).toBe(true);
    expect((await storedOrder(page, 1008)).lines[0].quantity).toBe(11);

    // A new order takes typing at once, and after Discard the focus is back on its opener.
    await keyboard.press('Shift+Tab');
    await keyboard.press('Enter');
    await eventually(() => hasFocus(field(page, 'Customer'))).toBe(true);
    await keyboard.type('Test');
    await keyboard.press('Escape');
    await tabTo(button(page, 'Discard'));
    await keyboard.down('Enter');
    await eventually(() => hasFocus(button(page, 'New order'))).toBe(true);
    // The key is still held, and repeats.
    await keyboard.down('Enter');
    expect(await page.getByRole('article').count()).toBe(0);
  });
});

describe('two forms that save at once', () => {
  /** Starts both saves, and lets neither get past its first pause before the other has begun. */
  async function saveBoth(edit) {
    const page = await openDesk({ path: '/orders/1006,1007', before: (it) => it.clock.install() });
    const forms = [formOf(page, 1006), formOf(page, 1007)];
    await edit(...forms);
    await holdSaves(page);
    for (const form of forms) await button(form, 'Save').click();
    await expectTransactions(page, 2);
    expect((await readDatabase(page)).audit).toEqual([]);
    await finishSaves(page);
    return { page, forms, stored: await readDatabase(page) };
  }

  test('each write their own audit entry', async () => {
    const { page, stored } = await saveBoth(async (first, second) => {
      await field(first, 'Note').fill('First');
      await field(second, 'Status').selectOption('Shipped');
    });
    expect(stored.audit.toSorted((a, b) => a.number - b.number)).toMatchObject([
      { orderId: 'sample-1006', number: 1006, changed: ['note'] },
      { orderId: 'sample-1007', number: 1007, changed: ['status'] },
    ]);
    await shows(page, 'Order 1006 for Sample Street Deli: changed the note');
    await shows(page, 'Order 1007 for Muster-Bäckerei: changed the status');
  });

  test('each have their own transaction, so one that fails takes only its own entry along', async () => {
    const { forms, stored } = await saveBoth(async (first, second) => {
      await field(first, 'Customer').fill('Thé Fictif');
      await field(second, 'Customer').fill('The Fictif');
    });
    expect(stored.audit).toMatchObject([{ number: 1006, customer: 'Thé Fictif' }]);
    expect(stored.customers).toHaveLength(6);
    expect(stored.orders.find((it) => it.number === 1007).customer).toBe('Muster-Bäckerei');
    expect(await forms[1].getByRole('alert').textContent()).toMatch(
      'Not saved. Another save has just added the customer “Thé Fictif”.',
    );
    await button(forms[1], 'Use “Thé Fictif”').waitFor();
  });
});

test('a form that loses its lock to a thief in the middle of a save stores nothing, says so, and saves at the next try', async () => {
  const page = await openDesk({ path: '/orders/1006', before: (it) => it.clock.install() });
  const form = formOf(page, 1006);
  await field(form, 'Note').fill('Mine');
  await holdSaves(page);
  await button(form, 'Save').click();
  await expectTransactions(page, 1);
  await page.evaluate(() =>
    navigator.locks.request('order:sample-1006', { steal: true }, () => {}),
  );
  await page.getByRole('switch', { name: 'Slow saves' }).uncheck();
  await finishSaves(page);
  expect(await form.getByRole('alert').textContent()).toBe(
    'Not saved. This tab lost its lock on the order. Your edits are still here.',
  );
  expect((await readDatabase(page)).audit).toEqual([]);
  await eventually(() => button(form, 'Save').isEnabled()).toBe(true);
  expect(await form.getByText('may not have finished').count()).toBe(0);
  await save(form);
  expect((await storedOrder(page, 1006)).note).toBe('Mine');
});

describe('an order in another tab', () => {
  async function openInAnotherTab(page, number) {
    const opened = page.context().waitForEvent('page');
    await formOf(page, number).getByRole('link', { name: 'Open in another tab' }).click();
    const copy = formOf(await opened, number);
    await copy.getByText('Read-only').waitFor();
    return copy;
  }

  test('follows what the first form saves, and is read-only until that closes', async () => {
    // The other tab is signed in only if the link passes that on.
    const page = await openDesk({ role: null });
    await button(page, 'Sign in as clerk').click();
    const form = await openOrder(page, 1006);
    const copy = await openInAnotherTab(page, 1006);
    expect(await field(copy, 'Quantity').isDisabled()).toBe(true);
    expect(await button(copy, 'Save').isDisabled()).toBe(true);

    await field(form, 'Quantity').fill('10');
    await save(form);
    await shows(rowOf(copy.page(), 1006), '€189.00');
    await eventually(() => field(copy, 'Quantity').inputValue()).toBe('10');
    expect(await field(copy, 'Quantity').isDisabled()).toBe(true);

    await button(form, 'Close').click();
    await copy.getByText('Read-only').waitFor({ state: 'detached' });
    expect(await field(copy, 'Quantity').inputValue()).toBe('10');
    await field(copy, 'Quantity').fill('20');
    await save(copy);
    await shows(rowOf(page, 1006), '€378.00');
    await (await openOrder(page, 1006)).getByText('Read-only').waitFor();
  });

  test('says so when the tab that held it closed in the middle of a save', async () => {
    const page = await openDesk();
    const form = await openOrder(page, 1006);
    const copy = await openInAnotherTab(page, 1006);
    await field(form, 'Note').fill('Never stored');
    // The save gets as far as asking for its transaction, and no further.
    await page.evaluate(() => {
      const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (...args) {
        const made = transaction.apply(this, args);
        if (this.name !== 'scopewell-order-desk') return made;
        const spin = () => (made.objectStore('orders').count().onsuccess = spin);
        spin();
        window.stuck = true;
        return made;
      };
    });
    await button(form, 'Save').click();
    await page.waitForFunction(() => window.stuck);
    await page.close();

    await copy.getByText('The last save of this order may not have finished').waitFor();
    expect(await field(copy, 'Note').inputValue()).toBe('');
    expect(await field(copy, 'Note').isEditable()).toBe(true);

    await button(copy, 'Dismiss').click();
    expect(await copy.getByText('may not have finished').count()).toBe(0);
    await copy.page().reload();
    await eventually(() => field(copy, 'Note').isEditable()).toBe(true);
    expect(await copy.getByText('may not have finished').count()).toBe(0);
  });
});
