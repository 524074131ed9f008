import { useDebugValue, useEffect } from 'react';
import { notKey } from '../core/bindings.ts';
import { fault } from '../core/errors.ts';
import { isKey, type AnyKey, type Resolved } from '../core/keys.ts';
import type { Result } from '../core/model.ts';
import { resolve } from '../core/resolve.ts';
import type { Bindings } from '../core/types.ts';
import type { Lease } from './lease.ts';
import { suspension, throwIfFailed } from './suspend.ts';
import { useLease } from './use-lease.ts';
import { useScopeNode } from './use-scope.ts';

/** Each lease's one instance. A scope would build a transient anew on each render. */
const results = /* @__PURE__ */ new WeakMap<Lease, Result>();

/**
 * An instance in a private scope of this component: the same on every render, and disposed on
 * unmount with all that was built for it. A singleton, or a service bound with `in`, keeps its
 * owner. `provide` works as it does on a provider.
 */
export function useOwned<K extends AnyKey>(key: K, provide?: Bindings): Resolved<K> {
  const parent = useScopeNode();
  if (!isKey(key)) throw notKey('The argument of useOwned', key);
  const lease = useLease(parent, { provide }, key)!;
  useDebugValue(key.name);
  useEffect(() => {
    lease.effects++;
    return () => {
      lease.effects--;
      // The cleanups of this component and its children run after this one, in the same task.
      queueMicrotask(() => lease.settle());
    };
  }, [lease]);
  return instanceOf(lease, key) as Resolved<K>;
}

function instanceOf(lease: Lease, key: AnyKey): unknown {
  const { scope } = lease;
  throwIfFailed(scope, key);
  let result = results.get(lease);
  if (!result) {
    results.set(lease, (result = resolve(scope, key)));
    result.pending?.catch(() => results.delete(lease));
    scope.signal.addEventListener('abort', () => results.delete(lease));
  }
  if (result.pending && !lease.slot) {
    // Each retry would start another build, for ever.
    const fix = ' Render under a scope per request, not under the container itself.';
    throw fault('no-scope', `useOwned(${key.name}) cannot wait on a server here`, fix, [key.name]);
  }
  if (result.pending) throw suspension(scope, key, result.pending);
  lease.rendered = true;
  return result.value;
}
