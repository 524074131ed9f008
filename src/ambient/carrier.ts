import type { ScopeNode } from '../core/scope.ts';

/** Seam: where the ambient scope is kept. `AsyncLocalStorage` has this shape. */
export interface Carrier {
  run<T>(scope: ScopeNode, work: () => T): T;
  getStore(): ScopeNode | undefined;
}

let running: ScopeNode | undefined;

/** Lasts for one synchronous call, so code after an `await` finds no scope, never a wrong one. */
const synchronous: Carrier = {
  run(scope, work) {
    const outer = running;
    running = scope;
    try {
      return work();
    } finally {
      running = outer;
    }
  },
  getStore: () => running,
};

export let carrier: Carrier = synchronous;

export function setCarrier(next: Carrier): void {
  carrier = next;
}
