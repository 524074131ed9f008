// What both lock managers must do. It runs under Vitest and in a browser, so it asserts with chai.
import { expect } from 'chai';
import { createContainer, hold, scoped, token } from 'scopewell';
import { LockError, Locks } from 'scopewell/lock';
import { deferred, sleep } from '../support/helpers.ts';
import { rejectionOf, throwing } from '../transaction/resources.ts';

const boom = new Error('boom');

/** Whether `promise` is still pending after a round trip through the manager. */
async function isPending(promise, locks) {
  let pending = true;
  const settle = () => (pending = false);
  promise.then(settle, settle);
  await (await locks.acquire('round trip')).dispose();
  await sleep();
  return pending;
}

async function interrupted(locks, name) {
  await using lock = await locks.acquire(name);
  return await lock.wasInterrupted();
}

/** Each gets a lock name of its own, and the locks `a`, `b` and `c` of three sibling scopes. */
export const scenarios = {
  async 'a lock excludes others until it is disposed'({ a, b, name }) {
    const lock = await a.acquire(name);
    expect(lock).to.include({ name, held: true });
    expect(await b.tryAcquire(name)).to.equal(undefined);
    await lock.dispose();
    expect(lock.held).to.equal(false);
    expect((await b.tryAcquire(name)).held).to.equal(true);
  },

  async 'the signal aborts once, at the release and before the next holder begins'(given) {
    const { scopes, a, b, name } = given;
    const log = [];
    const lock = await a.acquire(name);
    lock.signal.addEventListener('abort', () => log.push(`aborted, held: ${lock.held}`));
    const next = b.acquire(name).then((lock) => (log.push('next'), lock));
    expect(lock.signal.aborted).to.equal(false);
    await Promise.all([lock.dispose(), lock.dispose()]);
    const { signal } = await next;
    expect(log).to.eql(['aborted, held: false', 'next']);
    expect(signal.aborted).to.equal(false);
    await scopes[1].dispose();
    expect(signal.aborted).to.equal(true);
  },

  async 'a lock is not re-entrant, and other names stay free'({ a, name }) {
    await a.acquire(name);
    expect(await a.tryAcquire(name)).to.equal(undefined);
    expect((await a.tryAcquire(`${name} 2`)).held).to.equal(true);
  },

  async 'waiters get the lock one at a time, in order'({ a, b, c, name }) {
    const log = [];
    const work = async (locks, id) => {
      await using _lock = await locks.acquire(name);
      log.push(`+${id}`);
      await sleep();
      log.push(`-${id}`);
    };
    await Promise.all([a, b, c].map(work));
    expect(log).to.eql(['+0', '-0', '+1', '-1', '+2', '-2']);
  },

  async 'a wait that times out releases nothing and leaves the queue'({ a, b, c, name }) {
    const lock = await a.acquire(name);
    for (const timeout of [0, 5]) {
      const error = await rejectionOf(b.acquire(name, { timeout }));
      expect(error).to.be.instanceOf(LockError);
      expect(error).to.include({
        code: 'timeout',
        message: `Lock "${name}" was not free within ${timeout} ms.`,
      });
    }
    expect(await c.tryAcquire(name)).to.equal(undefined);
    await lock.dispose();
    expect((await c.tryAcquire(name)).held).to.equal(true);
  },

  async 'a timeout of zero gets a free lock'({ a, name }) {
    expect((await a.acquire(name, { timeout: 0 })).held).to.equal(true);
  },

  async 'a timeout too long for a timer does not end the wait'({ a, b, c, name }) {
    const lock = await a.acquire(name);
    const waiting = b.acquire(name, { timeout: 2 ** 32 });
    await sleep(5);
    expect(await isPending(waiting, c)).to.equal(true);
    await lock.dispose();
    expect((await waiting).held).to.equal(true);
  },

  async 'disposing a scope releases all its locks'({ scopes, a, b, name }) {
    const locks = [await a.acquire(name), await a.tryAcquire(`${name} 2`)];
    const waiting = b.acquire(name);
    await scopes[0].dispose();
    expect(locks.map((lock) => lock.held)).to.eql([false, false]);
    expect((await waiting).held).to.equal(true);
  },

  async 'a lock outlasts the disposers of its users, also one that throws'({ container, b, name }) {
    const User = token('User');
    let heldInDisposer;
    const scope = container.createScope({
      provide: [
        scoped(User, {
          deps: [Locks],
          factory: async (locks) => ({ lock: await locks.acquire(name) }),
          async dispose({ lock }) {
            await sleep();
            heldInDisposer = lock.held;
            throw boom;
          },
        }),
      ],
    });
    await scope.getAsync(User);
    expect((await rejectionOf(scope.dispose())).errors).to.eql([boom]);
    expect(heldInDisposer).to.equal(true);
    expect((await b.tryAcquire(name)).held).to.equal(true);
  },

  async 'disposing a scope cancels its wait and releases nothing'({ scopes, a, b, c, name }) {
    const lock = await a.acquire(name);
    const waiting = rejectionOf(b.acquire(name));
    await scopes[1].dispose();
    expect((await waiting).code).to.equal('disposed');
    expect(await c.tryAcquire(name)).to.equal(undefined);
    await lock.dispose();
    expect((await c.tryAcquire(name)).held).to.equal(true);
  },

  async 'a lock granted as its scope is disposed is not kept'({ container, c, name }) {
    for (const method of ['acquire', 'tryAcquire']) {
      const scope = container.createScope();
      const asked = rejectionOf(scope.get(Locks)[method](name));
      void scope.dispose();
      await using lock = await c.tryAcquire(name);
      expect(lock.held).to.equal(true);
      expect((await asked).code).to.equal('disposed');
    }
  },

  async 'a disposed scope acquires nothing'({ scopes, a, name }) {
    await scopes[0].dispose();
    expect((await rejectionOf(a.acquire(name))).code).to.equal('disposed');
    expect((await rejectionOf(a.tryAcquire(name))).code).to.equal('disposed');
  },

  async 'a second dispose does not release the next holder'({ a, b, c, name }) {
    const first = await a.acquire(name);
    await first.dispose();
    await b.acquire(name);
    await first.dispose();
    expect(await c.tryAcquire(name)).to.equal(undefined);
  },

  async 'a hold on the scope keeps its lock'({ scopes, a, b, name }) {
    await a.acquire(name);
    const held = hold(scopes[0]);
    void scopes[0].dispose();
    expect(await b.tryAcquire(name)).to.equal(undefined);
    held.dispose();
    expect((await b.tryAcquire(name)).held).to.equal(true);
  },

  async 'closing and at once reopening gets the lock again'({ container, name }) {
    const Slow = token('Slow');
    const provide = [scoped(Slow, { factory: () => ({ dispose: () => sleep() }) })];
    for (let i = 0; i < 20; i++) {
      const form = container.createScope({ provide });
      expect((await form.get(Locks).tryAcquire(name)).held).to.equal(true);
      if (i % 2) form.get(Slow);
      void form.dispose();
    }
  },

  async 'a try gets a lock whose scope closes in the same tick'({ scopes, a, b, name }) {
    await a.acquire(name);
    const trying = b.tryAcquire(name);
    void scopes[0].dispose();
    expect((await trying).held).to.equal(true);
  },

  async 'of many tries at once, exactly one succeeds'({ a, b, c, name }) {
    const locks = await Promise.all([a, b, c, a, b, c].map((each) => each.tryAcquire(name)));
    expect(locks.filter(Boolean)).to.have.length(1);
  },

  async 'a critical section returns its result and leaves no mark'({ a, b, name }) {
    const lock = await a.acquire(name);
    expect(await lock.wasInterrupted()).to.equal(false);
    expect(await lock.critical(async () => 'result')).to.equal('result');
    await lock.dispose();
    expect(await interrupted(b, name)).to.equal(false);
  },

  async 'every next holder learns of a failed section, until one succeeds'({ a, b, c, name }) {
    const lock = await a.acquire(name);
    expect(await rejectionOf(lock.critical(throwing(boom)))).to.equal(boom);
    await lock.dispose();
    expect([await interrupted(b, name), await interrupted(c, name)]).to.eql([true, true]);
    expect(await interrupted(b, `${name} 2`)).to.equal(false);
    const again = await b.acquire(name);
    await again.critical(() => {});
    await again.dispose();
    expect(await interrupted(c, name)).to.equal(false);
  },

  async 'a retry by the same holder clears the mark'({ a, name }) {
    const lock = await a.acquire(name);
    await rejectionOf(lock.critical(throwing(boom)));
    await lock.critical(() => {});
    expect(await lock.wasInterrupted()).to.equal(false);
  },

  async 'a disposal inside a section releases the lock and leaves the mark'(given) {
    const { scopes, a, b, name } = given;
    const [entered, work] = [deferred(), deferred()];
    const lock = await a.acquire(name);
    const section = lock.critical(() => (entered.resolve(), work.promise));
    await entered.promise;
    await scopes[0].dispose();
    work.resolve();
    expect(await rejectionOf(section)).to.include({
      code: 'disposed',
      message: `Lock "${name}" was released inside its critical section. Keep its scope open with hold() or useAction until the work is done.`,
    });
    expect(await interrupted(b, name)).to.equal(true);
  },

  async 'a release right after the work waits until the mark is gone'({ a, b, name }) {
    const lock = await a.acquire(name);
    const next = interrupted(b, name);
    await lock.critical(() => void sleep().then(() => lock.dispose()));
    expect(await next).to.equal(false);
  },

  async 'sections that overlap keep the mark until all have succeeded'({ a, name }) {
    const lock = await a.acquire(name);
    const work = deferred();
    const long = lock.critical(() => work.promise);
    await lock.critical(() => {});
    expect(await lock.wasInterrupted()).to.equal(true);
    await rejectionOf(lock.critical(throwing(boom)));
    await lock.critical(() => {});
    work.resolve();
    await long;
    expect(await lock.wasInterrupted()).to.equal(true);
  },

  async 'a released lock runs no section'({ a, name }) {
    const lock = await a.acquire(name);
    const tooLate = rejectionOf(lock.critical(throwing(boom)));
    await lock.dispose();
    expect((await tooLate).code).to.equal('disposed');
    expect((await rejectionOf(lock.critical(throwing(boom)))).code).to.equal('disposed');
    expect((await rejectionOf(lock.wasInterrupted())).code).to.equal('disposed');
  },

  async 'wrong arguments are refused'({ a, name }) {
    const lock = await a.acquire(name);
    const calls = [
      ...['', '-reserved', undefined, 1].flatMap((bad) => [a.acquire(bad), a.tryAcquire(bad)]),
      ...[-1, NaN, '5'].map((timeout) => a.acquire(name, { timeout })),
      lock.critical(),
    ];
    for (const error of await Promise.all(calls.map(rejectionOf))) {
      expect(error.code).to.equal('invalid');
    }
    expect(await lock.wasInterrupted()).to.equal(false);
  },
};

/** Plays one scenario on the given lock bindings. */
export async function play(name, bindings) {
  await using container = createContainer(bindings);
  const scopes = [1, 2, 3].map(() => container.createScope());
  const [a, b, c] = scopes.map((scope) => scope.get(Locks));
  await scenarios[name]({ container, scopes, a, b, c, name });
}
