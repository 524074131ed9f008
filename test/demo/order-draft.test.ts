import { createTestScope, fake } from 'scopewell/testing';
import { beforeEach, expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { container } from '../../demo/app/container.ts';
import { CustomerList } from '../../demo/customers/customer-list.ts';
import { readFields } from '../../demo/order-form/fields.ts';
import { OrderDraft } from '../../demo/order-form/order-draft.ts';
import { sampleCustomers, sampleOrders } from '../../demo/storage/sample-data.ts';
import { sampleApi } from './fakes.ts';

const [order] = sampleOrders;
let draft;

beforeEach(async () => {
  const customers = fake(CustomerList, { store: createStore(() => ({ data: sampleCustomers })) });
  const form = createTestScope(container, {
    name: ['session', 'form'],
    overrides: [sampleApi(), customers],
  });
  draft = await form.scope.getAsync(OrderDraft);
  draft.rebase(order);
  return form.dispose;
});

test('a draft is dirty only while it differs from the saved order', () => {
  draft.removeLine(0);
  draft.removeLine(1);
  expect(draft.store.getState().dirty).toBe(true);
  for (const { sku, quantity } of order.lines) {
    draft.addLine();
    const line = draft.fields.lines.at(-1);
    draft.chooseProduct(line, sku);
    draft.editLine(line.key, { quantity: String(quantity) });
  }
  expect(draft.store.getState().dirty).toBe(false);
});

test('the same order in another spelling is no edit', () => {
  draft.editLine(0, { price: '18,9 €', quantity: '12 pcs' });
  draft.edit({ customer: ' Café  Exemple ', note: ' ' });
  expect(draft.store.getState().dirty).toBe(false);
});

test('another product replaces a list price, but not one that was agreed for the order', () => {
  // The agreed price is also the list price of the first product that is passed on the way.
  draft.rebase({ ...order, lines: [order.lines[0], { sku: 'FIL', quantity: 1, cents: 650 }] });
  for (const sku of ['CUP', 'TEA']) {
    for (const line of draft.fields.lines) draft.chooseProduct(line, sku);
  }
  expect(draft.fields.lines.map(({ price }) => price)).toEqual(['7.80', '6.50']);
});

test('the fields stay when the stored order has gone', () => {
  const { fields } = draft;
  draft.rebase(undefined);
  expect(draft.store.getState()).toEqual({ saved: undefined, fields, dirty: true });
});

test('a pasted name loses its stray spaces and invisible marks', () => {
  draft.edit({ customer: '\u200b Cafe\u0301\u00a0 Exemple\t' });
  expect(readFields(draft.fields, sampleCustomers).content.customer).toBe('Café Exemple');
});

test.each([
  [{ customer: ' \u200b\u200d\u3164' }, { customer: 'Enter the customer’s name.' }],
  [{ customer: 'x'.repeat(81) }, { customer: 'Use 80 characters at most. This has 81.' }],
  [{ note: 'x'.repeat(1001) }, { note: 'Use 1000 characters at most. This has 1001.' }],
  [{ lines: [] }, { lines: 'Add at least one line.' }],
])('wrong fields give no order, and say why (%#)', (change, problems) => {
  draft.edit(change);
  expect(readFields(draft.fields, sampleCustomers)).toEqual({ content: undefined, problems });
});

test('a newer stored order replaces what was not edited here, and names what both changed', () => {
  draft.edit({ note: 'Mine', status: 'open' });
  const theirs = { ...order, note: 'Theirs', zone: 'overseas', status: 'open' };
  expect(draft.rebase(theirs)).toEqual(['note']);
  expect(draft.store.getState()).toMatchObject({
    saved: theirs,
    fields: { note: 'Mine', zone: 'overseas', status: 'open' },
    dirty: true,
  });
});

test('lines that another tab added get keys of their own', () => {
  draft.removeLine(0);
  draft.accept({ ...order, lines: order.lines.slice(1) }, draft.fields);
  draft.rebase(order);
  expect(draft.fields.lines.map(({ key }) => key)).toEqual([1, 2]);
});

test('a name like a customer’s gives no order until that very name is confirmed as new', () => {
  const customer = () => readFields(draft.fields, sampleCustomers).content?.customer;
  draft.edit({ customer: 'Cafe Exemple' });
  expect(customer()).toBeUndefined();
  draft.edit({ confirmedNew: 'Cafe Exemple' });
  expect(customer()).toBe('Cafe Exemple');
  draft.edit({ customer: 'Cafè Exemple' });
  expect(customer()).toBeUndefined();
});
