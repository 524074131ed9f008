import { scoped } from '../core/bindings.ts';
import type { Bindings } from '../core/types.ts';
import { ownerScope } from '../graph/owner.ts';
import { LockError } from './lock-error.ts';
import { Locks } from './locks.ts';
import type { Manager } from './manager.ts';
import { isMarked, setMarked } from './marks.ts';
import { ScopeLocks } from './scope-locks.ts';

// One for all containers, as the locks themselves are.
const manager: Manager = {
  async request(name, signal, whileHeld) {
    const locks = globalThis.navigator?.locks;
    if (!locks) {
      throw new LockError(
        'unsupported',
        'The Web Locks API is missing here. A browser offers it over HTTPS and on localhost; in tests and on Node, bind inProcessLocks() instead.',
      );
    }
    await locks.request(
      name,
      signal ? { signal } : { ifAvailable: true },
      (lock) => lock && whileHeld(),
    );
  },
  isMarked,
  setMarked,
  requests: /* @__PURE__ */ new Set(),
};

/** Binds `Locks`, scoped, to the Web Locks API: a lock excludes every tab and worker of the origin. */
export const webLocks = (): Bindings => [
  scoped(Locks, { deps: [ownerScope], factory: (scope) => new ScopeLocks(scope, manager) }),
];
