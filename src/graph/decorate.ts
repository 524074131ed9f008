import type { Arguments, CommonOptions, TakesAll } from '../core/binding-types.ts';
import { asBinding, recipe } from '../core/bindings.ts';
import { invalid } from '../core/errors.ts';
import type { AnyKey, Key } from '../core/keys.ts';
import type { Recipe } from '../core/model.ts';
import { observer } from '../core/observer.ts';
import { checkOptions } from '../core/options.ts';
import type { Binding, Dependency } from '../core/types.ts';
import { asKey } from './relation.ts';
import { rewire } from './rewire.ts';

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
  checkOptions(options, ['deps', 'dispose', 'silence'], 'decorate()');
  const factory = wrap as Recipe['factory'];
  const decorator = { ...recipe('transient', key, { ...options, factory }), rewire };
  observer?.('bind', decorator);
  return asBinding(decorator);
}
