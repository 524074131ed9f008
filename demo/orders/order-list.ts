import { token } from 'scopewell';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Order } from '../storage/schema.ts';

/** Every order, oldest first. Each page that shows orders has its own. */
export const OrderList = token<LiveQuery<Order[]>>('OrderList');
