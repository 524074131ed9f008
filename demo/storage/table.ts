import type { Database } from './database.ts';
import type { AuditEntry, Schema, Stores } from './schema.ts';

type Name = 'orders' | 'customers';
type Row<Store extends Name> = Schema[Store]['value'];

/** How to keep a sorted copy of a store in memory. */
export interface Table<Store extends Name> {
  readonly store: Store;
  readonly keyOf: (row: Row<Store>) => string;
  /** The key of the row that a save may have changed. */
  readonly keyIn: (entry: AuditEntry) => string;
  readonly compare: (a: Row<Store>, b: Row<Store>) => number;
}

/** The browser unpacks each batch in one task, which has to stay short. */
const BATCH = 500;

async function readAll<Store extends Name>(
  stores: Stores<'readonly'>,
  { store, keyOf, compare }: Table<Store>,
): Promise<Row<Store>[]> {
  const rows: Row<Store>[] = [];
  for (;;) {
    const last = rows.at(-1);
    const rest = last && IDBKeyRange.lowerBound(keyOf(last), true);
    const batch = await stores.objectStore(store).getAll(rest, BATCH);
    rows.push(...batch);
    if (batch.length < BATCH) return rows.sort(compare);
  }
}

/**
 * Gives a function that reads a whole table. After its first call it fetches only the rows that the
 * audit log names, so a save costs little however many rows there are.
 */
export function readerOf<Store extends Name>(
  database: Database,
  table: Table<Store>,
): () => Promise<readonly Row<Store>[]> {
  let known: { connection: unknown; serial: number; rows: readonly Row<Store>[] } | undefined;

  async function catchUp(stores: Stores<'readonly'>): Promise<readonly Row<Store>[]> {
    // Between two connections the database may have been deleted and made anew.
    if (known?.connection !== stores.db) return readAll(stores, table);
    const unseen = IDBKeyRange.lowerBound(known.serial, true);
    const entries = await stores.objectStore('audit').getAll(unseen, BATCH);
    if (entries.length === BATCH) return readAll(stores, table);
    if (!entries.length) return known.rows;
    const keys = new Set(entries.map(table.keyIn));
    const changed = await Promise.all(
      [...keys].map((key) => stores.objectStore(table.store).getAll(IDBKeyRange.only(key))),
    );
    const others = known.rows.filter((row) => !keys.has(table.keyOf(row)));
    return others.concat(...changed).sort(table.compare);
  }

  return () =>
    database.transact('readonly', async (stores) => {
      const rows = await catchUp(stores);
      const latest = await stores.objectStore('audit').openKeyCursor(null, 'prev');
      known = { connection: stores.db, serial: latest?.key ?? 0, rows };
      return rows;
    });
}
