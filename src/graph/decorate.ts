import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { createBinding } from '../core/bindings/bindings.ts';
import { checkBinding } from '../core/bindings/check-binding.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import type { Arguments, CommonOptions, TakesAll } from '../core/types/binding-types.ts';
import type { AnyKey, Key } from '../core/types/keys.ts';
import type { BindingOptions } from '../core/types/model.ts';
import type { Binding, Dependency } from '../core/types/types.ts';
import { applyDecorators } from './apply-decorators.ts';
import { asKey } from './relationship.ts';

/**
 * Wraps what a key resolves to, in the scope that lists this and below it. `wrap` gets the
 * instance and then its own `deps`, and may be async. Of several decorators the last is outermost.
 */
export function decorate<
  T,
  F extends (inner: NoInfer<T>, ...args: Arguments<D>) => NoInfer<T> | PromiseLike<NoInfer<T>>,
  const D extends readonly Dependency[] = [],
>(
  key: Key<T>,
  wrap: F,
  options?: {
    /** What `wrap` gets after the instance. */
    readonly deps?: D;
  } & CommonOptions<NoInfer<T>>,
  ...surplusDeps: D extends readonly []
    ? []
    : unknown extends TakesAll<F, [T, ...D]>
      ? []
      : [TakesAll<F, [T, ...D]>]
): Binding;
export function decorate(key: AnyKey, wrap: unknown, options?: object): Binding {
  asKey(key, 'decorate');
  if (typeof wrap !== 'function') throw invalid(`The decorator of ${key.name} is not a function`);
  checkOptions(options, ['deps', 'init', 'dispose', 'start', 'await', 'silence'], 'decorate()');
  const withFactory = { ...options, factory: wrap as BindingOptions['factory'] };
  checkBinding('transient', key, withFactory);
  return publicBinding(
    Object.assign(createBinding('transient', key, withFactory), { applyDecorators }),
  );
}
