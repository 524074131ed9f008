import { createContainer, lazy, scoped, singleton, token, transient, value } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Db, Cache] = [token('Db'), token('Cache')];
const Repo = tracked('Repo');

test('independent dependencies start side by side, and dependents get the settled values', async () => {
  const [db, cache] = [deferred(), deferred()];
  const open = vi.fn(() => cache.promise);
  const container = createContainer([
    singleton(Db, { factory: () => db.promise }),
    singleton(Cache, { factory: open }),
    singleton(Repo, { deps: [Db, Cache] }),
  ]);
  const repo = container.getAsync(Repo);
  expect(open).toHaveBeenCalledOnce();
  cache.resolve('cache');
  expect(await container.getAsync(Cache)).toBe('cache');
  db.resolve('db');
  expect((await repo).deps).toEqual(['db', 'cache']);
});

test('askers share one run, and `get` works once it has settled', async () => {
  const factory = vi.fn(async () => ({}));
  const container = createContainer([singleton(Db, { factory })]);
  expect(thrownBy(() => container.get(Db))).toMatchObject({
    code: 'async',
    path: ['Db'],
    message:
      'Db is not ready. Await getAsync(), use useService under <Suspense>, or inject promised(Db).',
  });
  const [a, b] = await Promise.all([container.getAsync(Db), container.createScope().getAsync(Db)]);
  expect(a).toBe(b);
  expect(container.get(Db)).toBe(a);
  expect(factory).toHaveBeenCalledOnce();
});

test.each([singleton, scoped, transient])(
  'a failure surfaces as it was thrown, and is not kept',
  async (bind) => {
    const failure = new Error('offline');
    const factory = vi.fn().mockRejectedValueOnce(failure).mockResolvedValue('db');
    const scope = createContainer([
      bind(Db, { factory }),
      bind(Repo, { deps: [Db] }),
    ]).createScope();
    await expect(scope.getAsync(Repo)).rejects.toBe(failure);
    expect((await scope.getAsync(Repo)).deps).toEqual(['db']);
  },
);

test('a value is never awaited, nor is an instance that has a `then`', async () => {
  const promise = new Promise(() => {});
  class Query {
    // oxlint-disable-next-line unicorn/no-thenable
    then() {}
  }
  const container = createContainer([
    value(Cache, promise),
    singleton(Query),
    singleton(Db, { factory: async () => 'db' }),
    singleton(Repo, { deps: [Cache, Query, Db] }),
  ]);
  const { deps } = await container.getAsync(Repo);
  expect(deps[0]).toBe(promise);
  expect(deps[1]).toBeInstanceOf(Query);
});

// Vitest fails the run on any unhandled rejection.
test('a load that nobody is left waiting for fails quietly', async () => {
  const container = createContainer([
    transient(Db, { factory: () => Promise.reject(new Error('offline')) }),
    singleton(Repo, { deps: [Db, Cache] }),
  ]);
  await expect(container.getAsync(Repo)).rejects.toMatchObject({ code: 'missing' });
  expect(thrownBy(() => container.get(Db)).code).toBe('async');
  await sleep();
});

test('a cycle of async services is an error, not a wait', async () => {
  const container = createContainer([
    singleton(Db, { deps: [Cache], factory: async (cache) => cache }),
    singleton(Cache, { deps: [Db], factory: async (db) => db }),
  ]);
  await expect(container.getAsync(Db)).rejects.toMatchObject({
    code: 'cycle',
    path: ['Db', 'Cache', 'Db'],
  });
});

test('a factory that closes a cycle after waiting for its deps gets the cycle error', async () => {
  const container = createContainer([
    singleton(Db, { factory: async () => 'db' }),
    singleton(Cache, { deps: [Db, lazy(Repo)], factory: (_, repo) => repo() }),
    singleton(Repo, { deps: [Cache] }),
  ]);
  await expect(container.getAsync(Cache)).rejects.toMatchObject({
    code: 'cycle',
    path: ['Cache', 'Repo', 'Cache'],
  });
});

test('what arrives after its scope ended is disposed at once, and its dependents are not built', async () => {
  const log = [];
  const [Late, Dependent] = [tracked('Late', log), tracked('Dependent', log)];
  const scope = createContainer([
    scoped(Late, { factory: () => sleep().then(() => new Late()) }),
    scoped(Dependent, { deps: [Late] }),
  ]).createScope({ name: 'form' });
  const asked = scope.getAsync(Dependent);
  await scope.dispose();
  await expect(asked).rejects.toMatchObject({ code: 'disposed' });
  expect(log).toEqual(['+Late', '-Late']);
});

test('a service is not built once its scope has ended, though its dependency arrives', async () => {
  const log = [];
  const Dependent = tracked('Dependent', log);
  const scope = createContainer([
    singleton(Db, { factory: () => sleep() }),
    scoped(Dependent, { deps: [Db] }),
  ]).createScope();
  const asked = scope.getAsync(Dependent);
  await scope.dispose();
  await expect(asked).rejects.toMatchObject({ code: 'disposed' });
  expect(log).toEqual([]);
});
