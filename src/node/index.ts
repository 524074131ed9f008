import { AsyncLocalStorage } from 'node:async_hooks';
import { carrier, setCarrier } from '../ambient/carrier.ts';
import type { ScopeNode } from '../core/scope.ts';

const storage = /* @__PURE__ */ new AsyncLocalStorage<ScopeNode>();

/**
 * Makes the ambient scope follow `await`, timers and child tasks. Call it once, at start-up. It
 * returns a function that undoes this call.
 */
export function installAsyncScopes(): () => void {
  const before = carrier;
  setCarrier(storage);
  return () => setCarrier(before);
}
