import {
  createContainer,
  hold,
  ownerScope,
  scoped,
  singleton,
  token,
  value,
  withScope,
} from 'scopewell';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const Db = tracked('Db');
const Id = token('Id');
const failure = new Error('work');
const fail = () => {
  throw failure;
};

afterEach(() => vi.useRealTimers());

describe('withScope', () => {
  test('awaits the work in a scope of its own, disposes it and returns the result', async () => {
    const container = createContainer([scoped(Db, { in: 'job', deps: [Id] })]);
    const work = async (scope) => (await sleep(), scope.get(Db));
    expect(
      await withScope(container, work, { name: 'job', provide: [value(Id, 1)] }),
    ).toMatchObject({ deps: [1], disposed: true });
  });

  test.each([fail, async () => fail()])('disposes after a failure too', async (work) => {
    let db;
    await expect(
      withScope(createContainer([scoped(Db)]), (scope) => work((db = scope.get(Db)))),
    ).rejects.toBe(failure);
    expect(db.disposed).toBe(true);
  });

  test('loses neither error when the work and the disposal fail', async () => {
    const disposal = new Error('disposal');
    const container = createContainer([scoped(Db, { dispose: () => Promise.reject(disposal) })]);
    await expect(withScope(container, (scope) => fail(scope.get(Db)))).rejects.toMatchObject({
      errors: [failure, { errors: [disposal] }],
    });
    await expect(withScope(container, (scope) => scope.get(Db))).rejects.toMatchObject({
      errors: [disposal],
    });
  });

  test('polling has a fresh scope per tick, never overlaps, and stops with its page', async () => {
    vi.useFakeTimers();
    const log = [];
    const Tick = tracked('Tick', log);
    class Poller {
      #timer;
      constructor(page) {
        const poll = async () => {
          await withScope(page, (tick) => sleep(250, tick.get(Tick)));
          if (!page.disposed) this.#timer = setTimeout(poll, 100);
        };
        this.#timer = setTimeout(poll);
      }
      dispose() {
        clearTimeout(this.#timer);
      }
    }
    const page = createContainer([scoped(Tick)]).createScope({
      provide: [singleton(Poller, { eager: true, deps: [ownerScope] })],
    });
    await vi.advanceTimersByTimeAsync(800);
    await page.dispose();
    await vi.runAllTimersAsync();
    expect(log).toEqual(['+Tick', '-Tick', '+Tick', '-Tick', '+Tick', '-Tick']);
  });

  test('a background job under the root is untouched by navigation, and can be cancelled', async () => {
    const Exports = token('Exports');
    let job;
    const factory = (root) => () =>
      withScope(
        root,
        (scope) =>
          new Promise((done) =>
            (job = scope).signal.addEventListener('abort', () => done('cancelled')),
          ),
        { name: 'export' },
      );
    const page = createContainer([
      singleton(Exports, { deps: [ownerScope], factory }),
      scoped(Db, { in: 'export' }),
    ]).createScope();
    const running = page.get(Exports)();
    await page.dispose();
    const db = job.get(Db);
    void job.dispose();
    expect([await running, db.disposed]).toEqual(['cancelled', true]);
  });
});

describe('hold', () => {
  function openForm(options) {
    const page = createContainer([scoped(Db, options)]).createScope();
    return { page, form: page.createScope() };
  }

  test('delays the disposal of a scope and its ancestors until the last hold ends', async () => {
    const { page, form } = openForm();
    const [first, second] = [hold(form), hold(form)];
    const disposals = Promise.all([form.dispose(), page.dispose(), page.dispose()]);
    first.dispose();
    first.dispose();
    expect(await Promise.race([disposals, sleep(5).then(() => 'waiting')])).toBe('waiting');
    expect([form.disposed, form.signal.aborted, page.signal.aborted]).toEqual([
      false,
      false,
      false,
    ]);
    const db = form.get(Db);
    second.dispose();
    expect([db.disposed, page.signal.aborted]).toEqual([true, true]);
    await disposals;
  });

  test('delays neither a child nor a sibling, and disposes nothing by itself', async () => {
    const { page, form } = openForm();
    {
      using _ = hold(form);
      await Promise.all([form.createScope().dispose(), page.createScope().dispose()]);
    }
    expect(form.disposed).toBe(false);
  });

  test('a delayed disposal still rejects with its errors', async () => {
    const { form } = openForm({ dispose: fail });
    form.get(Db);
    const held = hold(form);
    const disposal = form.dispose();
    held.dispose();
    await expect(disposal).rejects.toMatchObject({ errors: [failure] });
  });

  test("a child's errors go to its own caller when its parent waited for the same hold", async () => {
    const Job = token('Job');
    const failure = new Error('stuck');
    const page = createContainer([
      scoped(Job, { factory: () => ({}), dispose: () => Promise.reject(failure) }),
    ]).createScope();
    const form = page.createScope();
    form.get(Job);
    const handle = hold(form);
    const outcomes = Promise.allSettled([form.dispose(), page.dispose()]);
    handle.dispose();
    expect(await outcomes).toMatchObject([
      { reason: { errors: [failure] } },
      { status: 'fulfilled' },
    ]);
  });

  test('a disposer may await a held ancestor', async () => {
    const gate = deferred();
    const { page, form } = openForm({ dispose: () => page.dispose() });
    const held = hold(page);
    form.get(Db);
    void form.dispose().then(gate.resolve);
    held.dispose();
    await gate.promise;
    expect(page.disposed).toBe(true);
  });

  test('comes too late for a disposed scope', async () => {
    const { form } = openForm();
    await form.dispose();
    expect(thrownBy(() => hold(form)).code).toBe('disposed');
    expect(() => hold({})).toThrow('The argument of hold() is not a scope.');
  });
});
