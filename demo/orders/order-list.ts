import { token } from 'scopewell';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Order } from '../storage/schema.ts';
import type { Table } from '../storage/table.ts';

export const ORDERS: Table<'orders'> = {
  store: 'orders',
  keyOf: (order) => order.id,
  keyIn: (entry) => entry.orderId,
  compare: (a, b) => b.number - a.number,
};

/** Every order, newest first. */
export const OrderList = token<LiveQuery<readonly Order[]>>('OrderList');
