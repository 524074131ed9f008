import { asBinding, recipe } from '../core/bindings.ts';
import type { Token } from '../core/keys.ts';
import type { ScopeNode } from '../core/scope.ts';
import type { Binding } from '../core/types.ts';
import { ownerScope } from '../graph/owner.ts';
import { asNeed } from '../graph/relation.ts';
import { leaseOf } from './lease.ts';

/** A value that changes while its scope stays. Read `current` each time you need it. */
export interface Latest<T> {
  readonly current: T;
}

/**
 * Hands a changing prop, such as a callback, to services without replacing their scope. They get
 * an object whose `current` is what the provider's last commit passed.
 */
export function latest<T>(key: Token<Latest<T>>, value: NoInfer<T>): Binding {
  const factory = (owner: unknown): Latest<unknown> => {
    const scope = owner as ScopeNode;
    let last: unknown = value;
    const read = (): unknown => {
      const recipes = leaseOf(scope)?.terms.recipes;
      const binding = recipes?.findLast((each) => each.key === key && !each.rewire);
      return binding ? (last = binding.value) : last;
    };
    // An ended scope forgets its bindings, and work in flight may still read this.
    scope.signal.addEventListener('abort', read);
    return {
      get current() {
        return read();
      },
    };
  };
  return asBinding(
    recipe('singleton', key, { factory, value, deps: [asNeed(ownerScope, 'latest')] }),
  );
}
