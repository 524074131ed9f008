import { AsyncLocalStorage } from 'node:async_hooks';
import { ambient, setCarrier } from '../ambient/carrier.ts';
import type { ScopeRecord } from '../core/model.ts';
import { share } from '../core/shared.ts';

const storage = /* @__PURE__ */ share(
  'asyncStorage',
  /* @__PURE__ */ new AsyncLocalStorage<ScopeRecord | undefined>(),
);

/**
 * Makes the ambient scope follow `await`, timers and child tasks. Call it once, at start-up. It
 * returns a function that undoes this call.
 */
export function installAsyncScopes(): () => void {
  const before = ambient.carrier;
  setCarrier(storage);
  return () => setCarrier(before);
}
