import { scoped, singleton, type Bindings } from 'scopewell';
import { Transaction } from 'scopewell/transaction';
import { Changes } from './changes.ts';
import { Database } from './database.ts';
import { StagedWrites } from './staged-writes.ts';

export const storageBindings: Bindings = [
  singleton(Database, { factory: () => Database.open() }),
  singleton(Changes),
  scoped(StagedWrites, { in: 'transaction', deps: [Transaction, Database, Changes] }),
];
