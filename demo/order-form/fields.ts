// An order as text in a form, and the way back to an order.
import { matchCustomer } from '../customers/match-customer.ts';
import { differences, totalOf, type OrderContent } from '../orders/order.ts';
import { formatMoney } from '../shared/format.ts';
import { readingOf, tidy } from '../shared/text.ts';
import type { Customer, OrderLine } from '../storage/schema.ts';
import { parsePrice, parseQuantity } from './parse-number.ts';

const MAX_NAME = 80;
const MAX_NOTE = 1000;

export interface LineFields {
  /** Tells the lines of one form apart. */
  readonly key: number;
  readonly sku: string;
  readonly quantity: string;
  readonly price: string;
  /** Whether a person has set the price, so that another product must not replace it. */
  readonly hasOwnPrice?: boolean;
}

export interface Fields extends Omit<OrderContent, 'lines'> {
  readonly lines: readonly LineFields[];
  /** A name that is like a customer's, and was confirmed to be somebody else's. */
  readonly confirmedNew?: string;
  /** Whether a person has chosen the destination, so that the customer's must not replace it. */
  readonly hasOwnZone?: boolean;
}

export const blankLine = (key: number): LineFields => ({ key, sku: '', quantity: '1', price: '' });

export const BLANK: Fields = {
  customer: '',
  zone: 'domestic',
  status: 'open',
  note: '',
  lines: [blankLine(0)],
};

export const priceText = (cents: number): string => (cents / 100).toFixed(2);

/** Lines take their keys from `before`, so that a field keeps the focus across a save. */
export function fieldsOf(order: OrderContent, before: readonly LineFields[] = []): Fields {
  const { customer, zone, status, note } = order;
  const unused = Math.max(-1, ...before.map((line) => line.key)) + 1;
  const lines = order.lines.map(({ sku, quantity, cents }, i) => ({
    key: before[i]?.key ?? unused + i - before.length,
    sku,
    quantity: String(quantity),
    price: priceText(cents),
  }));
  return { customer, zone, status, note, lines };
}

/** What the fields say, however it is spelt. The prices `7,5` and `7.50` are the same. */
const meaningOf = (fields: Fields): Record<keyof OrderContent, unknown> => ({
  ...fields,
  customer: tidy(fields.customer),
  note: fields.note.trim(),
  lines: fields.lines.map(({ sku, quantity, price }) => [
    sku,
    parseQuantity(quantity).value ?? quantity.trim(),
    parsePrice(price).value ?? price.trim(),
  ]),
});

/** The fields in which two forms say something different. */
export const editsBetween = (a: Fields, b: Fields): (keyof OrderContent)[] =>
  differences(meaningOf(a), meaningOf(b));

type Problems<Name extends string> = { readonly [Each in Name]?: string | undefined };

export function readLine({ sku, ...typed }: LineFields): {
  readonly line: OrderLine | undefined;
  readonly problems: Problems<'sku' | 'quantity' | 'price'>;
} {
  const quantity = parseQuantity(typed.quantity);
  const price = parsePrice(typed.price);
  const valid = sku && quantity.value !== undefined && price.value !== undefined;
  return {
    line: valid ? { sku, quantity: quantity.value, cents: price.value } : undefined,
    problems: {
      sku: sku ? undefined : 'Choose a product.',
      quantity: quantity.problem,
      // Choosing the product will fill it in.
      price: sku || typed.price ? price.problem : undefined,
    },
  };
}

export function amountOf(typed: LineFields): string {
  const { line } = readLine(typed);
  return line ? formatMoney(totalOf([line])) : '–';
}

/** All of the lines, or nothing if one of them is wrong. */
export function readLines(typed: readonly LineFields[]): OrderLine[] | undefined {
  const lines = typed.flatMap((each) => readLine(each).line ?? []);
  return lines.length && lines.length === typed.length ? lines : undefined;
}

export function readFields(
  fields: Fields,
  customers: readonly Customer[],
): {
  readonly content: OrderContent | undefined;
  /** The customer whom the name may mean. There is no content until a person has said. */
  readonly alike: Customer | undefined;
  readonly problems: Problems<'customer' | 'lines' | 'note'>;
} {
  const match = matchCustomer(customers, fields.customer);
  const customer = match.same?.name ?? tidy(fields.customer);
  const alike = fields.confirmedNew === fields.customer ? undefined : match.alike;
  const note = fields.note.trim();
  const lines = readLines(fields.lines);
  const problems = {
    customer: match.same ? undefined : problemWithName(customer, alike),
    lines: fields.lines.length ? undefined : 'Add at least one line.',
    note: tooLong(note, MAX_NOTE),
  };
  const valid = lines && !Object.values(problems).some(Boolean);
  const { zone, status } = fields;
  return { content: valid ? { customer, zone, status, note, lines } : undefined, alike, problems };
}

function problemWithName(name: string, alike: Customer | undefined): string | undefined {
  if (!readingOf(name)) return 'Enter the customer’s name.';
  if (alike) return `There is already a customer named “${alike.name}”. Is this the same one?`;
  return tooLong(name, MAX_NAME);
}

const tooLong = (text: string, max: number): string | undefined =>
  text.length > max ? `Use ${max} characters at most. This has ${text.length}.` : undefined;
