import { inject } from 'scopewell';
import { searchBy } from '../shared/text.ts';
import { ZONES } from '../shipping/zones.ts';
import { Api } from '../storage/api.ts';
import { liveQuery } from '../storage/live-query.ts';
import type { Customer } from '../storage/schema.ts';

/** Every customer, by name. */
export const CustomerList = liveQuery('CustomerList', () => inject(Api).customers);

export const searchCustomers = searchBy(({ name, zone }: Customer) => `${name} ${ZONES[zone]}`);
