// The words that the tools use for a binding.
import { isValue } from '../core/basics/kinds.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { BindingRecord } from '../core/types/model.ts';
import { wrappedBy } from '../graph/layer.ts';
import { ownerSignal } from '../graph/owner.ts';

// A class may have no name, or a static member in its place.
export const keyName = (key: AnyKey): string =>
  (typeof key.name === 'string' && key.name) || '(unnamed)';

export function labelOf(binding: BindingRecord): string {
  const name = keyName(binding.key);
  if (!wrappedBy(binding)) return name;
  return `${name} (${isInterceptor(binding) ? 'interceptor' : 'decorator'})`;
}

/** A layer carries no mark of `intercept`, only the options that it gives to `decorate`. */
const isInterceptor = ({ deps, dispose }: BindingRecord): boolean =>
  dispose === false && deps.length === 2 && Object.is(deps[1], ownerSignal);

export function lifetimeOf(binding: BindingRecord): string {
  if (binding.forward) return 'alias';
  if (isValue(binding)) return 'value';
  return binding.in ? `scoped in ${binding.in.join(' or ')}` : binding.lifetime;
}
