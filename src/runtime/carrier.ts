import { ambient, setCarrier, type Carrier } from '../ambient/carrier.ts';
import type { ScopeRecord } from '../core/types/model.ts';

interface PluginCarrier extends Carrier {
  /** The ambient scope. Transformed code sets it when it goes on after an `await`. */
  scope?: ScopeRecord | undefined;
}

/** The carrier of transformed code. All copies of the package use the first one's. */
export const carrier: PluginCarrier = (ambient.plugin ??= {
  follows: 'plugin',
  getStore: () => carrier.scope,
  run(scope, work) {
    const outer = carrier.scope;
    carrier.scope = scope;
    try {
      return work();
    } finally {
      carrier.scope = outer;
    }
  },
});

// Node's own carrier stays, as it also follows code that is not transformed.
if (!ambient.carrier.follows) setCarrier(carrier);
