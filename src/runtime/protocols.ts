// `for await`, `yield*` and `await using` wait where the source has no `await` to rewrite. Each
// wait follows a look at a method of the iterator or the resource, so a stand-in suspends there.
import { disposeSymbol } from '../core/basics/methods.ts';
import { leave, resume, suspend, type Frame } from './frame.ts';

type Subject = Record<PropertyKey, unknown>;

/** Runs a step of the protocol in the function's scope, and leaves the function suspended. */
function step<T>(frame: Frame, work: () => T): T {
  resume(frame);
  try {
    return work();
  } finally {
    suspend(frame);
  }
}

/** An object with the methods of `subject`. `around` runs each look at one, and each call. */
const standIn = (
  subject: Subject,
  around: (work: () => unknown, called?: PropertyKey) => unknown,
): object =>
  new Proxy(
    {},
    {
      get(_, key) {
        const method = around(() => subject[key]);
        if (typeof method !== 'function') return method;
        return (...args: unknown[]) => around(() => method.apply(subject, args), key);
      },
    },
  );

/**
 * The `return` of an async generator queues a single microtask, which runs its `finally` blocks.
 * One microtask before it and one after it give those blocks the scope of the loop that ended.
 */
function closeInScope(close: () => unknown): unknown {
  const frame: Frame = {};
  const now = Promise.resolve(frame);
  suspend(frame);
  void now.then(resume);
  const closing = close();
  void now.then(leave);
  return closing;
}

function steps(frame: Frame, source: Subject, delegated?: boolean): object {
  let started = false;
  return standIn(source, (open, opened) => {
    const iterator = step(frame, open) as Subject;
    if (!opened) return iterator;
    return standIn(iterator, (work, called) => {
      // After its first value, `yield*` is driven by the generator's caller, in that one's scope.
      if (delegated && started) leave(frame);
      if (called) started = true;
      return step(frame, () =>
        called === 'return' && iterator[Symbol.toStringTag] === 'AsyncGenerator'
          ? closeInScope(work)
          : work(),
      );
    });
  });
}

/** Stands in for what a `for await` loops over. */
export const iterable = (frame: Frame, source: unknown): object => steps(frame, source as Subject);

/** Stands in for the operand of a `yield*`. */
export const delegate = (frame: Frame, source: unknown): object =>
  steps(frame, source as Subject, true);

/**
 * Stands in for the resource of a `using` or an `await using`, which waits also if there is none.
 * It never leaves the scope set, as lowered code calls it from outside the function.
 */
export const disposable = (frame: Frame, resource?: unknown): object =>
  standIn((resource ?? { [disposeSymbol()]() {} }) as Subject, (work, called) =>
    called ? step(frame, work) : work(),
  );
