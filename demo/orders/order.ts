import { formatList } from '../shared/format.ts';
import type { Order, OrderLine, Status } from '../storage/schema.ts';

/** The part of an order that a form edits. */
export type OrderContent = Omit<Order, 'id' | 'number' | 'placedOn'>;

export const STATUSES: Readonly<Record<Status, string>> = {
  open: 'Open',
  shipped: 'Shipped',
  cancelled: 'Cancelled',
};

export const totalOf = (lines: readonly OrderLine[]): number =>
  lines.reduce((sum, line) => sum + line.quantity * line.cents, 0);

/** The lines that count as sales. */
export const soldIn = (orders: readonly Order[]): OrderLine[] =>
  orders.flatMap((order) => (order.status === 'cancelled' ? [] : order.lines));

/** What people call each field of an order. */
const FIELD_NAMES: Readonly<Record<keyof OrderContent, string>> = {
  customer: 'customer',
  zone: 'destination',
  status: 'status',
  lines: 'lines',
  note: 'note',
};

const FIELDS = Object.keys(FIELD_NAMES) as (keyof OrderContent)[];

/** The fields in which two orders, or two forms, differ. */
export const differences = <T extends Record<keyof OrderContent, unknown>>(
  a: T,
  b: T,
): (keyof OrderContent)[] =>
  FIELDS.filter((name) => JSON.stringify(a[name]) !== JSON.stringify(b[name]));

/** An order gets its number when it is first saved. */
export const titleOf = (number: number | undefined): string =>
  number === undefined ? 'New order' : `Order ${number}`;

export const listFields = (fields: readonly string[]): string =>
  formatList(fields.map((field) => FIELD_NAMES[field as keyof OrderContent] ?? field));
