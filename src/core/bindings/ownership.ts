// An object that several bindings hand out has its dispose method called once, by the first. So
// each disposable object gets a mark when it is first seen.
import { isObject } from '../basics/kinds.ts';
import { disposeMethodName } from '../basics/methods.ts';
import { share, state } from '../basics/shared.ts';
import type { Instance } from '../types/model.ts';

/** The mark of an object that a binding has handed out. The nth object passed to `value()` gets n. */
const TAKEN = 0;

/** A subclass adds its private fields to the object that this constructor returns. */
class Existing {
  constructor(target: object) {
    return target;
  }
}

/** For objects that take no private field, such as a window. */
const otherMarks = /* @__PURE__ */ new WeakMap<object, number>();

/**
 * A private field that stands in for a WeakMap entry. It is just as invisible, to proxies too, and
 * much quicker: entries for just two instances would double the cost of a scope's life.
 */
const Mark = /* @__PURE__ */ share(
  'Mark',
  class Mark extends Existing {
    #mark = TAKEN;

    /** Marks an object that has no mark, or one above `above`. Tells whether it did. */
    static put(target: object, mark: number, above: number): boolean {
      try {
        // A cross-origin window refuses even this question.
        const hasField = #mark in target;
        if (hasField && target.#mark <= above) return false;
        (hasField ? target : new Mark(target)).#mark = mark;
      } catch {
        if (otherMarks.has(target) && otherMarks.get(target)! <= above) return false;
        otherMarks.set(target, mark);
      }
      return true;
    }
  },
);

/** Keeps every binding that hands this object on from calling its dispose method. */
export const markAsTaken = (target: object): boolean => Mark.put(target, TAKEN, TAKEN);

/** Keeps builds that begin from now on from disposing an object that was passed to `value()`. */
export function markAsValue(value: unknown): void {
  if (isObject(value) && disposeMethodName(value)) Mark.put(value, ++state.valueCount, Infinity);
}

/**
 * Marks an instance's object, and tells whether its disposer is to run. `valuesBefore` is what
 * `state.valueCount` was when its build began.
 */
export function take({ binding, value }: Instance, valuesBefore: number): boolean {
  // An object that became a value since then is its own: it passed itself to a child scope.
  const isFirst = isObject(value) && Mark.put(value, TAKEN, valuesBefore);
  // A `dispose` option runs for each instance, as it may count references or refill a pool.
  return isFirst || !!binding.dispose;
}
