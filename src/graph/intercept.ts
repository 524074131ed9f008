import { reasonOf } from '../core/basics/abort-reason.ts';
import { isObject } from '../core/basics/kinds.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { bindingRecordOf } from '../core/lookup/public-binding.ts';
import type { Key } from '../core/types/keys.ts';
import type { Binding } from '../core/types/types.ts';
import { decorate } from './decorate.ts';
import { facade } from './facade.ts';
import { ownerSignal } from './owner.ts';
import { asKey } from './relationship.ts';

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
    const absent = chosen?.find((method) => lacksMethod(target, method));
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
  const wrapping = { deps: [ownerSignal], dispose: false, await: false } as const;
  const binding = decorate(key as Key<object>, wrap, wrapping);
  Object.assign(bindingRecordOf(binding)!, { madeFrom: [interceptor, String(chosen)] });
  return binding;
}

/** Stops attempts once the owner is disposed. A call that a disposer makes still gets its one. */
function guarded(signal: AbortSignal, attempt: () => unknown): () => unknown {
  let excused = signal.aborted;
  return () => {
    if (!excused && signal.aborted) throw reasonOf(signal, 'The owner is disposed.');
    excused = false;
    return attempt();
  };
}

const isOrdinary = (method: string | symbol): boolean =>
  typeof method === 'string' &&
  method !== 'dispose' &&
  method !== 'then' &&
  !(method in Object.prototype);

/** A test's fake throws for a member that it lacks. It gives that error itself if the method is called. */
function lacksMethod(target: object, method: string): boolean {
  try {
    return typeof Reflect.get(target, method) !== 'function';
  } catch {
    return false;
  }
}
