import { AsyncLocalStorage } from 'node:async_hooks';
import { ambient, setCarrier, type Carrier } from '../ambient/carrier.ts';
import { share } from '../core/basics/shared.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope } from '../core/types/types.ts';

/**
 * Node puts what is stored on every promise and timer, where a logger finds it. So this stores the
 * opaque scope and not its record, which leads to the container's secrets and to other requests.
 */
function createCarrier(): Carrier {
  const storage = new AsyncLocalStorage<Scope | undefined>();
  return {
    follows: 'node',
    run: (scope, work) => storage.run(scope && publicScope(scope), work),
    getStore() {
      const scope = storage.getStore();
      return scope && scopeRecordOf(scope, 'The ambient scope');
    },
  };
}

const carrier = /* @__PURE__ */ share('asyncStorage', /* @__PURE__ */ createCarrier());

/**
 * Makes the ambient scope follow `await`, timers and child tasks. Call it once, at start-up. It
 * returns a function that undoes this call.
 */
export function installAsyncScopes(): () => void {
  const before = ambient.carrier;
  setCarrier(carrier);
  // Code that the Vite plugin has transformed may have loaded meanwhile.
  return () => setCarrier(before.follows ? before : (ambient.plugin ?? before));
}
