// The words that the tools use for a binding.
import { isValue } from '../core/basics/kinds.ts';
import type { AnyKey } from '../core/types/keys.ts';
import type { BindingRecord } from '../core/types/model.ts';
import { wrappedBy } from '../graph/layer.ts';
import { ownerSignal } from '../graph/owner.ts';

/** The name of a function, if it has one. A class may have a static member in its place. */
export function nameIfAny(code: object | undefined): string | undefined {
  const name: unknown = code && Reflect.get(code, 'name');
  return (typeof name === 'string' && name) || undefined;
}

/** A class decorator may return a subclass without a name, so that of its base serves. */
export const keyName = (key: AnyKey): string =>
  nameIfAny(key) ?? (typeof key === 'function' ? keyName(Object.getPrototypeOf(key)) : '(unnamed)');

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

/** What builds the instance of a binding. */
export const codeOf = ({ factory }: BindingRecord): string => (factory ? 'factory' : 'constructor');
