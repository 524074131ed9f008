import { carrier } from './carrier.ts';

/** Ties a callback to the ambient scope of this moment. Anything but a function is left as it is. */
export function bindCallback(callback: unknown): unknown {
  const { scope } = carrier;
  if (typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    return carrier.run(scope, () => callback.apply(this, args));
  };
}

/**
 * Stands in for a promise during one call of `then`, `catch` or `finally`, and binds the callbacks.
 * Another object with such a method may keep a callback for other tasks, so it is left as it is.
 */
export function bindPromise(target: unknown, method: 'then' | 'catch' | 'finally'): unknown {
  if (!(target instanceof Promise)) return target;
  const promise = target as Record<typeof method, (...args: unknown[]) => unknown>;
  const call = (...args: unknown[]): unknown => promise[method](...args.map(bindCallback));
  // Fixed names are several times faster than a computed one.
  // oxlint-disable-next-line unicorn/no-thenable
  return { then: call, catch: call, finally: call };
}
