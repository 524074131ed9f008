import { byName } from '../shared/format.ts';
import { searchBy } from '../shared/text.ts';
import { ZONES } from '../shipping/zones.ts';
import { liveQuery } from '../storage/live-query.ts';
import type { Customer } from '../storage/schema.ts';
import { readerOf, type Table } from '../storage/table.ts';

export const CUSTOMERS: Table<'customers'> = {
  store: 'customers',
  keyOf: (customer) => customer.name,
  keyIn: (entry) => entry.customer,
  compare: byName,
};

/** Every customer, by name. */
export const CustomerList = liveQuery('CustomerList', () => readerOf(CUSTOMERS));

export const searchCustomers = searchBy(({ name, zone }: Customer) => `${name} ${ZONES[zone]}`);
