import { useDebugValue } from 'react';
import { isRelation } from '../core/bindings.ts';
import { advise, fault } from '../core/errors.ts';
import type { AnyKey, Resolved } from '../core/keys.ts';
import type { Need, OnTransient } from '../core/model.ts';
import { resolve } from '../core/resolve.ts';
import { pathTo } from '../core/trail.ts';
import type { Lookup } from '../graph/relation.ts';
import { suspension, throwIfFailed } from './suspend.ts';
import { useScopeNode } from './use-scope.ts';

const nameOf = (key: AnyKey): string => key.name;

const refuseTransient: OnTransient = ({ key }) => {
  throw fault('invalid', `${key.name} is transient`, advise('transient', key.name), pathTo(key));
};

/**
 * The instance for a key, `optional(key)` or `all(key)` from the nearest scope. Suspends while it
 * is being built. For a transient, call `useOwned`.
 */
export function useService<D extends AnyKey | Lookup<unknown>>(key: D): Resolved<D> {
  const scope = useScopeNode();
  // A relationship is made anew on each render; its key is not.
  const subject = isRelation(key) ? (key.key ?? key) : key;
  try {
    // This hook keeps no state, so it may be skipped. In a long list even the empty call shows.
    // oxlint-disable-next-line react/rules-of-hooks
    if (process.env.NODE_ENV !== 'production') useDebugValue(subject as AnyKey, nameOf);
  } catch {}
  throwIfFailed(scope, subject);
  const { value, pending } = resolve(scope, key as Need, refuseTransient);
  if (pending) throw suspension(scope, subject, pending);
  return value as Resolved<D>;
}
