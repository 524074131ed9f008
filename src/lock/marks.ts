// The marks of critical sections. This is a stored format: tabs of other releases read it too.
// IndexedDB rather than localStorage, whose writes can reach another tab later than the lock does.
import { LockError, refused } from './lock-error.ts';

const DATABASE = 'scopewell-locks';
const VERSION = 1;
const STORE = 'critical';

async function open(): Promise<IDBDatabase> {
  try {
    // Where storage is blocked, even reading the global can throw.
    if (globalThis.indexedDB) {
      return await new Promise((resolve, reject) => {
        const request = indexedDB.open(DATABASE, VERSION);
        request.onupgradeneeded = () => request.result.createObjectStore(STORE);
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    }
  } catch (error) {
    // Browsers do not agree on the name of a refusal. These two errors are known to be none.
    const { name } = error as Error;
    if (name === 'VersionError' || name === 'QuotaExceededError') throw error;
    throw refused('IndexedDB, which keeps the marks of critical sections', error);
  }
  throw new LockError(
    'unsupported',
    'IndexedDB, which keeps the marks of critical sections, is missing here. In tests and on Node, bind inProcessLocks() instead.',
  );
}

/** Keeps no connection open, so there is none to dispose, and none that blocks a deletion. */
async function run<T>(
  mode: IDBTransactionMode,
  operation: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const database = await open();
  try {
    return await new Promise((resolve, reject) => {
      const transaction = database.transaction(STORE, mode, { durability: 'strict' });
      const request = operation(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } finally {
    database.close();
  }
}

export const isMarked = async (name: string): Promise<boolean> =>
  (await run('readonly', (store) => store.count(name))) > 0;

export async function setMarked(name: string, marked: boolean): Promise<void> {
  if (marked) await run('readwrite', (store) => store.put({ since: Date.now() }, name));
  else await run('readwrite', (store) => store.delete(name));
}
