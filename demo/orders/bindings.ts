import { scoped, singleton, type Bindings } from 'scopewell';
import { AuditLog } from '../audit/audit-log.ts';
import { Changes } from '../storage/changes.ts';
import { Database } from '../storage/database.ts';
import { LiveQuery } from '../storage/live-query.ts';
import { StagedWrites } from '../storage/staged-writes.ts';
import { readerOf } from '../storage/table.ts';
import { OrderList, ORDERS } from './order-list.ts';
import { OrderReader } from './order-reader.ts';
import { OrderWindows } from './order-windows.ts';
import { OrderWriter } from './order-writer.ts';

export const orderBindings: Bindings = [
  singleton(OrderReader, { deps: [Database] }),
  scoped(OrderWriter, { in: 'transaction', deps: [StagedWrites] }),
  singleton(OrderList, {
    deps: [Changes, Database],
    factory: (changes, database) => LiveQuery.start(changes, readerOf(database, ORDERS)),
  }),
  scoped(AuditLog, { in: 'transaction', deps: [StagedWrites] }),
  scoped(OrderWindows, { in: 'page' }),
];
