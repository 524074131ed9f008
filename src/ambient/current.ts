import { isWithin } from '../core/ancestry.ts';
import { captive } from '../core/errors.ts';
import type { Resolved } from '../core/keys.ts';
import { ownerOf } from '../core/registry.ts';
import { keyOf, type ScopeNode } from '../core/scope.ts';
import { holder, pathTo } from '../core/trail.ts';
import type { Dependency } from '../core/types.ts';
import { lookAhead } from '../graph/look-ahead.ts';
import { asNeed, relation, type Relationship } from '../graph/relation.ts';
import { currentScope } from './ambient.ts';

/**
 * Gives a function that resolves the key from the ambient scope, so that a singleton can read the
 * current user. Call it in a method, each time: a constructor would keep the first answer.
 */
export function current<D extends Dependency>(key: D): Relationship<() => Resolved<D>> {
  const need = asNeed(key, 'current');
  const read = (): unknown => {
    const scope = currentScope() as ScopeNode;
    const keeper = holder();
    if (keeper && !scope.disposed) {
      lookAhead(scope, need, (registration) => {
        const { binding } = registration;
        const owner = ownerOf(registration, scope);
        if (owner && !outlasts(owner, keeper.owner)) {
          throw captive(keeper.binding, binding, pathTo(binding.key));
        }
      });
    }
    return scope.get(key);
  };
  return relation({
    kind: 'current',
    key: keyOf(need),
    targets: [need],
    relate: () => ({ value: read }),
  });
}

/** A root is taken to outlast everything, also the scopes of another container. */
const outlasts = (scope: ScopeNode, other: ScopeNode): boolean =>
  !scope.parent || isWithin(other, scope);
