import { isRelationship, keyOf } from '../core/basics/kinds.ts';
import { fault, type ScopeError } from '../core/basics/scope-error.ts';
import { pathTo } from '../core/instances/builds.ts';
import { resolve } from '../core/instances/resolve.ts';
import { find, ownerOf } from '../core/lookup/listings.ts';
import type { AnyKey, Resolved } from '../core/types/keys.ts';
import { asKeyOrRelationship, relationship, type Lookup } from './relationship.ts';

/**
 * Gives what the parent of the service's owner would give, for trees and breadcrumbs. At the top of
 * the tree, where no scope above can have one, `fromParent(optional(key))` gives `undefined`.
 */
export function fromParent<D extends AnyKey | Lookup<unknown>>(dependency: D): Lookup<Resolved<D>> {
  const target = asKeyOrRelationship(dependency, 'fromParent');
  const key = keyOf(target);
  const isOptional = isRelationship(target) && target.kind === 'optional';
  return relationship({
    kind: 'fromParent',
    key,
    targets: [target],
    resolveIn({ parent }, onTransient) {
      const listing = parent && find(parent, key);
      if (parent && (!listing || ownerOf(listing, parent))) {
        return resolve(parent, target, onTransient);
      }
      if (isOptional) return { value: undefined };
      throw noneAbove(key, pathTo(key));
    },
  });
}

/** The error of `fromParent(key)` at the top of a tree. */
export function noneAbove(key: AnyKey, path: readonly string[]): ScopeError {
  const fix = `At the top of a tree, ask for fromParent(optional(${key.name})).`;
  return fault('no-scope', `No scope above has a ${key.name}`, fix, path);
}
