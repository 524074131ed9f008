import { notOwnable } from '../core/instances/builds.ts';
import { resolve } from '../core/instances/resolve.ts';
import { behindAliases, find, lacksNamedScope } from '../core/lookup/listings.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import { asKey, relationship, type Lookup } from './relationship.ts';

/**
 * Gives `undefined` where the key has no binding, or is bound `in` a scope that is not there. Any
 * other fault is still an error.
 */
export function optional<K extends AnyKey>(key: K): Lookup<Resolved<K> | undefined> {
  return relationship({
    kind: 'optional',
    key,
    targets: [asKey(key, 'optional')],
    resolveIn: (scope, onTransient) =>
      isAbsent(scope, key) ? { value: undefined } : resolve(scope, key, onTransient),
  });
}

export function isAbsent(scope: ScopeRecord, key: AnyKey): boolean {
  const own = find(scope, key);
  if (!own) return true;
  const listing = behindAliases(scope, own);
  // A service that outlives every such scope could never get one. That stays a `captive` error.
  return (
    !!listing && lacksNamedScope(listing, scope) && notOwnable(listing, scope).code !== 'captive'
  );
}
