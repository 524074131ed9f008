import { service } from 'scopewell';

export const Session = service('Session', async () => ({ label: 'session v0' }));
