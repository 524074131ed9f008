import { share } from '../core/basics/shared.ts';
import { scoped } from '../core/bindings/bindings.ts';
import type { Bindings } from '../core/types/types.ts';
import { ownerScope } from '../graph/owner.ts';
import { LockError, refused } from './lock-error.ts';
import { Locks } from './locks.ts';
import type { Manager } from './manager.ts';
import { isMarked, setMarked } from './marks.ts';
import { onCached, pageReturn, watchPageCache } from './page-cache.ts';
import { ScopeLocks } from './scope-locks.ts';

function platformLocks(): LockManager {
  const locks = globalThis.navigator?.locks;
  if (locks) return locks;
  throw new LockError(
    'unsupported',
    'The Web Locks API is missing here. A browser offers it over HTTPS and on localhost; in tests and on Node, bind inProcessLocks() instead.',
  );
}

/** Asks the browser once. It gives false if the page went into the cache before the answer came. */
async function ask(
  name: string,
  signal: AbortSignal | undefined,
  whileHeld: () => Promise<void>,
): Promise<boolean> {
  const locks = platformLocks();
  const attempt = new AbortController();
  const withdraw = (): void => attempt.abort();
  signal?.addEventListener('abort', withdraw);
  let granted = false;
  let cached = false;
  let stopWatching!: () => void;
  const leaving = new Promise<void>((resolve) => {
    stopWatching = onCached(() => {
      cached = true;
      resolve();
      withdraw();
    });
  });
  function onAnswer(lock: unknown): Promise<void> | undefined {
    if (!lock || cached) return undefined;
    granted = true;
    return Promise.race([whileHeld(), leaving]);
  }
  try {
    const options = signal ? { signal: attempt.signal } : { ifAvailable: true };
    await Promise.race([leaving, locks.request(name, options, onAnswer)]);
  } catch (error) {
    if (!granted && !attempt.signal.aborted) throw refused('Web Locks', error);
  } finally {
    stopWatching();
  }
  return granted || !cached;
}

// One for all containers, as the locks themselves are.
const manager: Manager = {
  async request(name, signal, whileHeld) {
    do {
      while (pageReturn()) await pageReturn();
    } while (!signal?.aborted && !(await ask(name, signal, whileHeld)));
  },
  isMarked,
  setMarked,
  requests: /* @__PURE__ */ share('lock requests', /* @__PURE__ */ new Map()),
};

/** Binds `Locks`, scoped, to the Web Locks API: a lock excludes every tab and worker of the origin. */
export const webLocks = (): Bindings => [
  scoped(Locks, {
    deps: [ownerScope],
    factory(scope) {
      watchPageCache();
      return new ScopeLocks(scope, manager);
    },
  }),
];
