import { inject, scoped } from 'scopewell';
import { Transaction, type Resource } from 'scopewell/transaction';
import { Changes } from './changes.ts';
import { Database } from './database.ts';
import type { Stores } from './schema.ts';

type Write<T = unknown> = (stores: Stores<'readwrite'>) => Promise<T>;

/** Gives the result of a write, once its unit of work has committed. */
export type Staged<T> = () => T;

/**
 * IndexedDB's part in a unit of work. Its own transactions end by themselves across an unrelated
 * `await`, so writes wait here and are applied in one of them at commit.
 */
export class StagedWrites {
  static readonly binding = scoped(this, { in: 'transaction' });
  readonly #transaction = inject(Transaction);
  readonly #database = inject(Database);
  readonly #changes = inject(Changes);
  #results: unknown[] | undefined;

  readonly #resource: Resource<Write[]> = {
    name: 'IndexedDB',
    start: () => [],
    commit: async (writes) => {
      this.#results = await this.#database.transact('readwrite', async (stores) => {
        const results = [];
        for (const write of writes) results.push(await write(stores));
        return results;
      });
      this.#changes.announce();
    },
    rollback: (writes) => writes.splice(0),
  };

  stage<T>(write: Write<T>): Staged<T> {
    const index = this.#transaction.enlist(this.#resource).push(write) - 1;
    return () => {
      if (!this.#results) throw new Error('A staged write has no result before its commit.');
      return this.#results[index] as T;
    };
  }
}
