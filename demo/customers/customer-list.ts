import { token } from 'scopewell';
import { byName } from '../shared/format.ts';
import { tidy } from '../shared/text.ts';
import type { Database } from '../storage/database.ts';
import type { LiveQuery } from '../storage/live-query.ts';
import type { Customer } from '../storage/schema.ts';

/** Every customer, by name. Each page that shows customers has its own. */
export const CustomerList = token<LiveQuery<Customer[]>>('CustomerList');

export async function readCustomers(database: Database): Promise<Customer[]> {
  const customers = await database.transact('readonly', (stores) =>
    stores.objectStore('customers').getAll(),
  );
  return customers.sort(byName);
}

/** The customer whom a typed name means, whatever its case and spacing. */
export function findCustomer(customers: readonly Customer[], typed: string): Customer | undefined {
  const wanted = tidy(typed).toLowerCase();
  return customers.find(({ name }) => name.toLowerCase() === wanted);
}
