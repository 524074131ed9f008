// Which objects' disposal is settled already.
import type { ScopeNode } from './scope.ts';

/** `true` is for good. A scope only borrows the object, until it ends. */
type Claimant = ScopeNode | true;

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

  /** Whether the object was free, and now is not. */
  static take(target: object, by: Claimant): boolean {
    const stamped = #by in target;
    const first = stamped ? target.#by : elsewhere.get(target);
    if (first !== undefined && (first === true || by === true || !first.disposed || by.disposed)) {
      return false;
    }
    try {
      if (stamped) target.#by = by;
      else new Claim(target, by);
    } catch {
      elsewhere.set(target, by);
    }
    return true;
  }
}
