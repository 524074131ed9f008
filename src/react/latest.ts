import { state } from '../core/basics/shared.ts';
import { createBinding } from '../core/bindings/bindings.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import type { Token } from '../core/types/keys.ts';
import type { Binding } from '../core/types/types.ts';
import { asKey } from '../graph/relationship.ts';
import { renderScopeOf } from './lifecycle/lifecycle.ts';

/** A value that changes while its scope stays. Read `current` each time you need it. */
export interface Latest<T> {
  readonly current: T;
}

/**
 * Hands a changing prop, such as a callback, to services without replacing their scope. They get
 * an object whose `current` is what the provider's last commit passed.
 */
export function latest<T>(key: Token<Latest<T>>, value: NoInfer<T>): Binding {
  const factory = (): Latest<unknown> => {
    const { owner } = state.running.build!;
    let last: unknown = value;
    const read = (): unknown => {
      const bindings = renderScopeOf(owner)?.props.bindings;
      const binding = bindings?.findLast((each) => each.key === key && !each.applyDecorators);
      return binding ? (last = binding.value) : last;
    };
    // An ended scope forgets its bindings, and work in flight may still read this.
    signalOf(owner).addEventListener('abort', read, { once: true });
    return {
      get current() {
        return read();
      },
    };
  };
  const binding = createBinding('singleton', asKey(key, 'latest'), { factory });
  return publicBinding(Object.assign(binding, { value }));
}
