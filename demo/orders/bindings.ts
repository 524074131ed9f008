import { scoped, singleton, type Bindings } from 'scopewell';
import { Changes } from '../storage/changes.ts';
import { Database } from '../storage/database.ts';
import { LiveQuery } from '../storage/live-query.ts';
import { StagedWrites } from '../storage/staged-writes.ts';
import { OrderList } from './order-list.ts';
import { OrderReader } from './order-reader.ts';
import { OrderWindows } from './order-windows.ts';
import { OrderWriter } from './order-writer.ts';

export const orderBindings: Bindings = [
  singleton(OrderReader, { deps: [Database] }),
  scoped(OrderWriter, { in: 'transaction', deps: [StagedWrites] }),
  scoped(OrderList, {
    in: 'page',
    deps: [Changes, OrderReader],
    factory: (changes, orders) => LiveQuery.start(changes, () => orders.all()),
  }),
  scoped(OrderWindows, { in: 'page' }),
];
