import type { Resource, Transaction } from 'scopewell/transaction';
import type { Changes } from './changes.ts';
import type { Database } from './database.ts';
import type { Stores } from './schema.ts';

type Write<T = unknown> = (stores: Stores<'readwrite'>) => Promise<T>;

/** Gives the result of a write, once its unit of work has committed. */
export type Staged<T> = () => T;

/**
 * IndexedDB's part in a unit of work. Its own transactions end by themselves across an unrelated
 * `await`, so writes wait here and are applied in one of them at commit.
 */
export class StagedWrites {
  readonly #transaction: Transaction;
  readonly #resource: Resource<Write[]>;
  #results: unknown[] | undefined;

  constructor(transaction: Transaction, database: Database, changes: Changes) {
    this.#transaction = transaction;
    this.#resource = {
      name: 'IndexedDB',
      start: () => [],
      commit: async (writes) => {
        this.#results = await database.transact('readwrite', async (stores) => {
          const results = [];
          for (const write of writes) results.push(await write(stores));
          return results;
        });
        changes.announce();
      },
      rollback: (writes) => writes.splice(0),
    };
  }

  stage<T>(write: Write<T>): Staged<T> {
    const index = this.#transaction.enlist(this.#resource).push(write) - 1;
    return () => {
      if (!this.#results) throw new Error('A staged write has no result before its commit.');
      return this.#results[index] as T;
    };
  }
}
