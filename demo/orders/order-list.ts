import { inject } from 'scopewell';
import { Api } from '../storage/api.ts';
import { liveQuery } from '../storage/live-query.ts';

/** Every order, newest first. */
export const OrderList = liveQuery('OrderList', () => inject(Api).orders);
