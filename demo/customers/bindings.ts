import { scoped, singleton, type Bindings } from 'scopewell';
import { Changes } from '../storage/changes.ts';
import { Database } from '../storage/database.ts';
import { LiveQuery } from '../storage/live-query.ts';
import { StagedWrites } from '../storage/staged-writes.ts';
import { readerOf } from '../storage/table.ts';
import { CustomerList, CUSTOMERS } from './customer-list.ts';
import { CustomerWriter } from './customer-writer.ts';

export const customerBindings: Bindings = [
  scoped(CustomerWriter, { in: 'transaction', deps: [StagedWrites] }),
  singleton(CustomerList, {
    eager: true,
    deps: [Changes, Database],
    factory: (changes, database) => LiveQuery.start(changes, readerOf(database, CUSTOMERS)),
  }),
];
