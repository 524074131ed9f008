import { isWithin } from '../core/basics/ancestry.ts';
import { share, state } from '../core/basics/shared.ts';
import type { Instance, ScopeRecord } from '../core/types/model.ts';

/** Where the ambient scope is kept. `AsyncLocalStorage` has this shape. */
export interface Carrier {
  run<T>(scope: ScopeRecord | undefined, work: () => T): T;
  getStore(): ScopeRecord | undefined;
  /** What makes the scope follow an `await`, if anything does. */
  readonly follows?: 'node' | 'plugin';
}

interface Ambient {
  carrier: Carrier;
  /** The carrier of the Vite plugin, once transformed code has loaded. */
  plugin?: Carrier;
  /** While a service's own code runs in its owner: the ambient scope of whoever asked for it. */
  replaced?: { readonly by: ScopeRecord; readonly original: ScopeRecord } | undefined;
}

let running: ScopeRecord | undefined;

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

export const ambient: Ambient = /* @__PURE__ */ share('ambient', { carrier: synchronous });

export function setCarrier(next: Carrier): void {
  ambient.carrier = next;
}

/** Calls `work` with `scope` as the ambient scope. */
export function runWith<T>(scope: ScopeRecord, work: () => T): T {
  state.isolation = isolation;
  state.keepAmbient = keepAmbient;
  // A constructor that enters a scope on purpose means that one, even if it is its own owner.
  return enter(scope, undefined, work);
}

function keepAmbient<T>(work: () => T): () => T {
  const scope = callersScope();
  return scope ? () => runWith(scope, work) : work;
}

function enter<T>(scope: ScopeRecord, replaced: Ambient['replaced'], work: () => T): T {
  const outer = ambient.replaced;
  ambient.replaced = replaced;
  try {
    return ambient.carrier.run(scope, work);
  } finally {
    ambient.replaced = outer;
  }
}

/** The ambient scope of the caller. Inside a construction, that is the scope of whoever asked. */
export function callersScope(): ScopeRecord | undefined {
  const scope = ambient.carrier.getStore();
  return scope && scope === ambient.replaced?.by ? ambient.replaced.original : scope;
}

/**
 * Timers and async work that a service begins inherit the ambient scope for good. So its own code
 * runs in its owner wherever the ambient scope, such as one user's request, would end sooner.
 */
function isolation({ owner }: Instance): typeof runInOwner | undefined {
  const scope = ambient.carrier.getStore();
  return !scope || isWithin(owner, scope) ? undefined : runInOwner;
}

function runInOwner<T>(instance: Instance, run: (instance: Instance) => T): T {
  const { owner } = instance;
  // A constructor may still ask for its caller's scope, as `current` refuses what it would keep.
  const replaced =
    state.running.build === instance ? { by: owner, original: callersScope()! } : undefined;
  return enter(owner, replaced, () => run(instance));
}
