import { inject } from 'scopewell';
import { Database } from '../storage/database.ts';
import { liveQuery } from '../storage/live-query.ts';
import type { AuditEntry, Stores } from '../storage/schema.ts';

const SHOWN = 5;

/** The last few entries of the audit log, newest first. */
export const LatestSaves = liveQuery('LatestSaves', () => {
  const database = inject(Database);
  return () => database.transact('readonly', readLatest);
});

async function readLatest(
  stores: Stores<'readonly'>,
): Promise<(AuditEntry & { serial: number })[]> {
  const entries = [];
  let cursor = await stores.objectStore('audit').openCursor(null, 'prev');
  while (cursor && entries.length < SHOWN) {
    entries.push({ ...cursor.value, serial: cursor.key });
    cursor = await cursor.continue();
  }
  return entries;
}
