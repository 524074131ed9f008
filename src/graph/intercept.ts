import { invalid } from '../core/errors.ts';
import type { Key } from '../core/keys.ts';
import { checkOptions } from '../core/options.ts';
import { isObject } from '../core/ownership.ts';
import type { Binding } from '../core/types.ts';
import { decorate } from './decorate.ts';
import { ownerSignal } from './owner.ts';
import { asKey } from './relation.ts';

type Method = (...args: never) => unknown;

type MethodName<T> = {
  [Name in keyof T]-?: NonNullable<T[Name]> extends Method ? Name : never;
}[keyof T] &
  string;

/** One call of an intercepted method. Checking `method` narrows `args`. */
export type Call<T, Name extends MethodName<T> = MethodName<T>> = {
  [Each in Name]: NonNullable<T[Each]> extends (...args: infer Args) => infer Result
    ? {
        /** The instance that is wrapped. */
        readonly target: T;
        /** The name of the method that was called. */
        readonly method: Each;
        /** What it was called with. */
        readonly args: Args;
        /** Aborts when the instance's owner is disposed. */
        readonly signal: AbortSignal;
        /** Runs the method with `args`. It may be called again until `signal` aborts; then it throws. */
        readonly proceed: () => Result;
      }
    : never;
}[Name];

type Returned<C> = C extends { proceed: () => infer Result } ? Result : never;

/** With one method the interceptor has to return its type; with several, no one type would fit. */
type Outcome<T, Name extends MethodName<T>, All extends MethodName<T> = Name> = Name extends unknown
  ? [All] extends [Name]
    ? Returned<Call<T, Name>>
    : unknown
  : never;

/** One call, with a `proceed` that can be passed on whichever method it stands for. */
type Intercepted<T, Name extends MethodName<T>> = {
  readonly proceed: () => Returned<Call<T, Name>>;
} & Call<T, Name>;

/**
 * A decorator that sends the calls of a service's methods through `interceptor`: those listed in
 * `methods`, or all of them. Calls that the service makes on itself are not intercepted.
 */
export function intercept<T extends object, Name extends MethodName<T> = MethodName<T>>(
  key: Key<T>,
  interceptor: (call: NoInfer<Intercepted<T, Name>>) => NoInfer<Outcome<T, Name>>,
  options?: { readonly methods?: readonly Name[] },
): Binding {
  const { name } = asKey(key, 'intercept');
  if (typeof interceptor !== 'function') {
    throw invalid(`The interceptor of ${name} is not a function`);
  }
  checkOptions(options, ['methods'], 'intercept()');
  const chosen: readonly string[] | undefined = options?.methods;
  if (chosen !== undefined && !Array.isArray(chosen as unknown))
    throw invalid('`methods` is not an array');
  const wrap = (target: object, signal: AbortSignal): object => {
    if (!isObject(target)) throw invalid(`${name} is not an object, so it has no methods`);
    const absent = chosen?.find((method) => typeof Reflect.get(target, method) !== 'function');
    if (absent !== undefined) throw invalid(`${name} has no method "${absent}" to intercept`);
    return facade(target, (method, run) =>
      (chosen ? chosen.includes(method as string) : isOrdinary(method))
        ? (...args) =>
            interceptor({
              target,
              method,
              args,
              signal,
              proceed: guarded(signal, () => run(...args)),
            } as never)
        : run,
    );
  };
  return decorate(key as Key<object>, wrap, { deps: [ownerSignal], dispose: false });
}

/** Stops attempts once the owner is disposed. A call that a disposer makes still gets its one. */
function guarded(signal: AbortSignal, attempt: () => unknown): () => unknown {
  let excused = signal.aborted;
  return () => {
    if (!excused) signal.throwIfAborted();
    excused = false;
    return attempt();
  };
}

const isOrdinary = (method: string | symbol): boolean =>
  typeof method === 'string' && method !== 'dispose' && !(method in Object.prototype);

type Run = (...args: unknown[]) => unknown;

/** Stands in for `target`. Methods and accessors run on the target, so `#private` fields work. */
function facade(target: object, wrapMethod: (name: string | symbol, run: Run) => Run): object {
  const methods = new Map<string | symbol, { original: unknown; wrapper: Run }>();
  // A proxy may not report other values than a frozen target has, so it is put over a blank.
  const blank = typeof target === 'function' ? () => {} : {};
  const proxy: object = new Proxy(blank, {
    get(_, name) {
      const original: unknown = Reflect.get(target, name);
      if (typeof original !== 'function' || name === 'constructor') return original;
      let known = methods.get(name);
      if (known?.original !== original) {
        const run: Run = (...args) => {
          const result: unknown = original.apply(target, args);
          // A fluent method must not hand out the bare instance.
          return result === target ? proxy : result;
        };
        methods.set(name, (known = { original, wrapper: wrapMethod(name, run) }));
      }
      return known.wrapper;
    },
    getOwnPropertyDescriptor(_, name) {
      const own = Reflect.getOwnPropertyDescriptor(target, name);
      const value: unknown = own && Reflect.get(proxy, name);
      return own && { value, enumerable: !!own.enumerable, writable: true, configurable: true };
    },
    set: (_, name, value) => Reflect.set(target, name, value),
    has: (_, name) => Reflect.has(target, name),
    ownKeys: () => Reflect.ownKeys(target),
    defineProperty: (_, name, descriptor) => Reflect.defineProperty(target, name, descriptor),
    deleteProperty: (_, name) => Reflect.deleteProperty(target, name),
    getPrototypeOf: () => Reflect.getPrototypeOf(target),
    apply: (_, self, args) => Reflect.apply(target as Run, self, args),
  });
  return proxy;
}
