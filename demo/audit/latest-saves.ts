import { inject, service } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { Api } from '../storage/api.ts';
import { liveQuery } from '../storage/live-query.ts';

/** How many entries of the audit log are shown. */
export const AuditLength = service('AuditLength', () => createStore(() => 5), { in: 'session' });

/** The last entries of the audit log, newest first, and whether there are older ones. */
export const LatestSaves = liveQuery('LatestSaves', () => {
  const api = inject(Api);
  const length = inject(AuditLength);
  return async () => {
    const count = length.getState();
    const entries = await api.auditEntries(count + 1);
    return { entries: entries.slice(0, count), hasOlder: entries.length > count };
  };
});
