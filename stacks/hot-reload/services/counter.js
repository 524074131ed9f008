import { service } from 'scopewell';

/** Its label tells how often it has been built. */
export const Counter = service('Counter', () => ({
  label: `counter ${(globalThis.counters = (globalThis.counters ?? 0) + 1)}`,
}));
