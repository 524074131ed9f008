import { captive } from '../core/errors.ts';
import type { Resolved } from '../core/keys.ts';
import { find, ownerOf } from '../core/registry.ts';
import { keyOf, type ScopeNode } from '../core/scope.ts';
import { holder, pathTo } from '../core/trail.ts';
import type { Dependency } from '../core/types.ts';
import { asNeed, relation, type Relationship } from '../graph/relation.ts';
import { currentScope } from './ambient.ts';

/**
 * Gives a function that resolves the key from the ambient scope, so that a singleton can read the
 * current user. Call it in a method, each time: a constructor would keep the first answer.
 */
export function current<D extends Dependency>(key: D): Relationship<() => Resolved<D>> {
  const need = asNeed(key, 'current');
  const subject = keyOf(need);
  const read = (): unknown => {
    const scope = currentScope() as ScopeNode;
    const keeper = holder();
    const registration = keeper && find(scope, subject);
    if (registration && registration.binding.lifetime !== 'transient') {
      const depth = ownerOf(registration, scope)?.depth ?? 0;
      if (depth > keeper.owner.depth) {
        throw captive(keeper.binding, registration.binding, pathTo(subject));
      }
    }
    return scope.get(key);
  };
  return relation({
    kind: 'current',
    key: subject,
    targets: [need],
    relate: () => ({ value: read }),
  });
}
