// The words that the tools use for a binding.
import { isValue } from '../core/bindings.ts';
import type { AnyKey } from '../core/keys.ts';
import type { Recipe } from '../core/model.ts';
import { wrappedBy } from '../graph/decorate.ts';

// Nothing checks that a token's name is a string, or that a class has one.
export const keyName = (key: AnyKey): string =>
  (typeof key.name === 'string' && key.name) || '(unnamed)';

export const labelOf = (binding: Recipe): string =>
  keyName(binding.key) + (wrappedBy(binding) ? ' (decorator)' : '');

export function lifetimeOf(binding: Recipe): string {
  if (binding.forward) return 'alias';
  if (isValue(binding)) return 'value';
  return binding.in ? `scoped in ${binding.in.join(' or ')}` : binding.lifetime;
}
