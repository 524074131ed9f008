import { AsyncLocalStorage } from 'node:async_hooks';
import { ambient, setCarrier } from '../ambient/carrier.ts';
import type { ScopeRecord } from '../core/model.ts';
import { share } from '../core/shared.ts';

const storage = /* @__PURE__ */ share(
  'asyncStorage',
  /* @__PURE__ */ Object.assign(/* @__PURE__ */ new AsyncLocalStorage<ScopeRecord | undefined>(), {
    follows: 'node' as const,
  }),
);

/**
 * Makes the ambient scope follow `await`, timers and child tasks. Call it once, at start-up. It
 * returns a function that undoes this call.
 */
export function installAsyncScopes(): () => void {
  const before = ambient.carrier;
  setCarrier(storage);
  // Code that the Vite plugin has transformed may have loaded meanwhile.
  return () => setCarrier(before.follows ? before : (ambient.plugin ?? before));
}
