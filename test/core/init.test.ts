import { createContainer, decorate, inject, scoped, singleton, token, transient } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Config, Orders] = [token('Config'), token('Orders')];

test('nobody gets the instance before init has settled, and start comes after it', async () => {
  const [log, opening] = [[], deferred()];
  const Db = tracked('Db', log);
  const container = createContainer([
    singleton(Db, {
      init: () => opening.promise.then(() => log.push('open')),
      start: () => void log.push('start'),
    }),
    singleton(Orders, { factory: () => (inject(Db), log.push('orders')) }),
  ]);
  const orders = container.getAsync(Orders);
  await sleep();
  expect([thrownBy(() => container.get(Db)).code, log]).toEqual(['async', ['+Db']]);
  opening.resolve();
  await orders;
  expect(log).toEqual(['+Db', 'open', 'start', 'orders']);
});

test('an init that returns no promise keeps the service synchronous', () => {
  const Db = tracked('Db');
  expect(createContainer([singleton(Db, { init: (db) => (db.open = true) })]).get(Db).open).toBe(
    true,
  );
});

test.each([
  ['throws', () => JSON.parse('')],
  ['rejects', () => Promise.reject(new SyntaxError())],
])('if it %s, the instance is disposed first and the next asker tries again', async (_, fail) => {
  const log = [];
  const [Db, File] = [tracked('Db', log), tracked('File', log)];
  const init = vi.fn().mockImplementationOnce(fail);
  const container = createContainer([transient(File), singleton(Db, { deps: [File], init })]);
  await expect(container.getAsync(Db)).rejects.toThrow(SyntaxError);
  expect(log.splice(0)).toEqual(['+File', '+Db', '-Db', '-File']);
  await container.getAsync(Db);
  await container.dispose();
  expect(log).toEqual(['+File', '+Db', '-Db', '-File']);
});

test.each(['resolve', 'reject'])(
  'an instance whose scope has ended is disposed when init %ss',
  async (end) => {
    const [log, opening] = [[], deferred()];
    const Db = tracked('Db', log);
    const scope = createContainer([scoped(Db, { init: () => opening.promise })]).createScope();
    const asked = scope.getAsync(Db);
    await scope.dispose();
    expect(log).toEqual(['+Db']);
    opening[end](new Error('closed'));
    await expect(asked).rejects.toThrow(/disposed|closed/);
    expect(log).toEqual(['+Db', '-Db']);
  },
);

test('it does not run for an instance that arrives after its scope has ended', async () => {
  const [log, init] = [[], vi.fn()];
  const Db = tracked('Db', log);
  const scope = createContainer([
    scoped(Db, { factory: async () => new Db(), init }),
  ]).createScope();
  const asked = scope.getAsync(Db);
  void scope.dispose();
  await expect(asked).rejects.toMatchObject({ code: 'disposed' });
  expect([log, init.mock.calls]).toEqual([['+Db', '-Db'], []]);
});

test('it may inject a service that loads, without the constructor running again', async () => {
  const log = [];
  const Db = tracked('Db', log);
  const container = createContainer([
    singleton(Config, { factory: async () => 'url' }),
    singleton(Db, { init: async (db) => (db.url = inject(Config)) }),
  ]);
  expect([(await container.getAsync(Db)).url, log]).toEqual(['url', ['+Db']]);
});

test("it runs before a decorator, which may have its own, and never calls an instance's then", async () => {
  const then = vi.fn();
  const log = [];
  const container = createContainer([
    singleton(Config, {
      // oxlint-disable-next-line unicorn/no-thenable
      factory: () => ({ then }),
      await: false,
      init: async () => log.push('inner'),
    }),
    decorate(Config, (inner) => (log.push('wrap'), inner), { init: async () => log.push('outer') }),
    singleton(Orders, { factory: () => [inject(Config)] }),
  ]);
  await container.getAsync(Orders);
  expect([log, then.mock.calls]).toEqual([['inner', 'wrap', 'outer'], []]);
});
