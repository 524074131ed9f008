// Which objects' disposal is settled already.
import { isWithin } from './ancestry.ts';
import type { Recipe } from './model.ts';
import type { ScopeNode } from './scope.ts';

/**
 * `true` is for good. A scope only borrows the object, until it ends. A binding was being built
 * when the object was passed to `value()`, and may yet turn out to have made it.
 */
type Claimant = true | ScopeNode | Recipe;

/** A subclass adds its private fields to the object that this constructor returns. */
class Stamp {
  constructor(target: object) {
    return target;
  }
}

/** For objects that take no private field, such as a window. */
const elsewhere = /* @__PURE__ */ new WeakMap<object, Claimant>();

/**
 * A private field that stands in for a WeakMap entry. It is just as invisible, and two entries
 * would cost as much as all the rest of a scope's life.
 */
export class Claim extends Stamp {
  #by: Claimant;

  private constructor(target: object, by: Claimant) {
    super(target);
    this.#by = by;
  }

  /** Whether the object was free, or kept for `maker`, and now is taken. */
  static take(target: object, by: Claimant, maker?: Recipe): boolean {
    const stamped = #by in target;
    const first = stamped ? target.#by : elsewhere.get(target);
    if (first !== undefined && first !== maker && !isLentAgain(first, by)) return false;
    try {
      if (stamped) target.#by = by;
      else new Claim(target, by);
    } catch {
      elsewhere.set(target, by);
    }
    return true;
  }
}

/** A late arrival may only be handing on what an ended scope above or below it had borrowed. */
const isLentAgain = (first: Claimant, by: Claimant): boolean =>
  isScope(first) &&
  isScope(by) &&
  first.disposed &&
  !(by.disposed && (isWithin(by, first) || isWithin(first, by)));

const isScope = (claimant: Claimant): claimant is ScopeNode =>
  claimant !== true && 'root' in claimant;
