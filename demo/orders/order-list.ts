import { liveQuery } from '../storage/live-query.ts';
import { readerOf, type Table } from '../storage/table.ts';

export const ORDERS: Table<'orders'> = {
  store: 'orders',
  keyOf: (order) => order.id,
  keyIn: (entry) => entry.orderId,
  compare: (a, b) => b.number - a.number,
};

/** Every order, newest first. */
export const OrderList = liveQuery('OrderList', () => readerOf(ORDERS));
