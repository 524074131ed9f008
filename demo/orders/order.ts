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
