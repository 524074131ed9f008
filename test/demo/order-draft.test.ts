import { beforeEach, expect, test } from 'vitest';
import { readFields } from '../../demo/order-form/fields.ts';
import { OrderDraft } from '../../demo/order-form/order-draft.ts';
import { sampleCustomers, sampleOrders, sampleProducts } from '../../demo/storage/sample-data.ts';

const [order] = sampleOrders;
let draft;

beforeEach(() => {
  draft = new OrderDraft();
  draft.rebase(order);
});

test('a draft is dirty only while it differs from the saved order', () => {
  draft.removeLine(0);
  draft.removeLine(1);
  expect(draft.getState().dirty).toBe(true);
  for (const { sku, quantity } of order.lines) {
    draft.addLine();
    const { key } = draft.fields.lines.at(-1);
    draft.chooseProduct(
      key,
      sampleProducts.find((product) => product.sku === sku),
    );
    draft.editLine(key, { quantity: String(quantity) });
  }
  expect(draft.getState().dirty).toBe(false);
});

test('a save tidies the fields, and its lines keep their keys', () => {
  draft.removeLine(0);
  draft.editLine(1, { price: '4,5 €' });
  draft.accept({ ...order, ...readFields(draft.fields, sampleCustomers).content }, draft.fields);
  expect(draft.fields.lines).toEqual([{ key: 1, sku: 'FIL', quantity: '10', price: '4.50' }]);
  expect(draft.getState().dirty).toBe(false);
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
  expect(draft.getState()).toMatchObject({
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
