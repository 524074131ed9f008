// Jobs whose cost should grow as their size does. Each takes a size, and returns a step to time.
import { createContainer, lazy, scoped, token } from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';

class Link {
  constructor(next) {
    this.next = next;
  }

  dispose() {}
}

/** Builds services that each have a `lazy` of the next, calls every one, and disposes them. */
const links =
  ({ isRing, fromTail }) =>
  (size) => {
    const keys = Array.from({ length: size }, (_, i) => token(`Link${i}`));
    const container = createContainer(
      keys.map((key, i) => {
        const next = keys[isRing ? (i + 1) % size : i + 1];
        return scoped(key, { class: Link, deps: next ? [lazy(next)] : [] });
      }),
    );
    const inTurn = fromTail ? keys.toReversed() : keys;
    return () => {
      const scope = container.createScope();
      for (const key of inTurn) scope.get(key).next?.();
      return scope.dispose();
    };
  };

function locks(size) {
  const container = createContainer(inProcessLocks());
  return async () => {
    const scope = container.createScope();
    for (let i = 0; i < size; i++) await scope.get(Locks).tryAcquire(`order ${i}`);
    await scope.dispose();
  };
}

export const jobs = {
  'A chain of N `lazy` services, from its head': links({}),
  'A chain of N `lazy` services, from its tail': links({ fromTail: true }),
  'A ring of N `lazy` services': links({ isRing: true }),
  '`tryAcquire` of N names': locks,
};
