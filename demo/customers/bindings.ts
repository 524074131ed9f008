import { scoped, type Bindings } from 'scopewell';
import { Changes } from '../storage/changes.ts';
import { Database } from '../storage/database.ts';
import { LiveQuery } from '../storage/live-query.ts';
import { StagedWrites } from '../storage/staged-writes.ts';
import { CustomerList, readCustomers } from './customer-list.ts';
import { CustomerWriter } from './customer-writer.ts';

export const customerBindings: Bindings = [
  scoped(CustomerWriter, { in: 'transaction', deps: [StagedWrites] }),
  scoped(CustomerList, {
    in: 'page',
    // Starts with its page, so that the first form does not have to wait for it.
    eager: true,
    deps: [Changes, Database],
    factory: (changes, database) => LiveQuery.start(changes, () => readCustomers(database)),
  }),
];
