import { alias, all, createContainer, decorate, fromParent, inject, optional } from 'scopewell';
import { owned, promised, ready, scoped, scopeFamily, singleton, token } from 'scopewell';
import { transient, value } from 'scopewell';
import { describe, expect, test, vi } from 'vitest';
import { deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Config, Token, Api, Alias] = ['Config', 'Token', 'Api', 'Alias'].map((name) => token(name));
const loading = (key, bind = singleton) =>
  bind(key, { factory: () => sleep().then(() => key.name) });

describe('a service that injects one that has not loaded', () => {
  class Client {
    config = inject(Config);
  }
  class Page {
    client = inject(Client);
  }
  const start = (options) =>
    createContainer([loading(Config), singleton(Client), singleton(Page, options)]);
  const loaded = { client: { config: 'Config' } };

  test.each([
    ['getAsync', (container) => container.getAsync(Page)],
    ['promised', (container) => container.get(promised(Page))],
    [
      "a family's load",
      (container) =>
        scopeFamily(container.createScope({ name: 'request' }), () => ({}))
          .load('a', [Page])
          .then(() => container.get(Page)),
    ],
  ])('is built once it has, under %s', async (_, ask) => {
    expect(await ask(start())).toEqual(loaded);
  });

  test('is built once it has, under ready', async () => {
    const container = start({ eager: true });
    await ready(container);
    expect(container.get(Page)).toEqual(loaded);
  });

  test('is an async error for get, and one instance for all who wait', async () => {
    const container = start();
    expect(thrownBy(() => container.get(Page))).toMatchObject({ code: 'async', path: ['Page'] });
    const [a, b] = await Promise.all([container.getAsync(Page), container.getAsync(Page)]);
    expect(a).toBe(b);
  });
});

test.each([
  ['an alias', Alias, 'Config'],
  ['optional', optional(Config), 'Config'],
  ['all', all(Config), ['Config']],
  ['fromParent', fromParent(Config), 'Config'],
])('it waits through %s', async (_, dependency, expected) => {
  const scope = createContainer([
    loading(Config),
    alias(Alias, Config),
    scoped(Api, { factory: () => inject(dependency) }),
  ]).createScope();
  expect(await scope.getAsync(Api)).toEqual(expected);
});

test('a decorator waits, and what it wraps is built once', async () => {
  const factory = vi.fn(() => 'api');
  const container = createContainer([
    loading(Config),
    transient(Api, { factory }),
    decorate(Api, async (api) => `${api} with ${inject(Config)}`),
  ]);
  expect(await container.getAsync(Api)).toBe('api with Config');
  expect(factory).toHaveBeenCalledOnce();
});

test('a constructor runs once more than the number of loads that it waits for', async () => {
  const factory = vi.fn(() => [inject(Config), inject(Token), inject(Config), inject(Alias)]);
  const container = createContainer([
    [loading(Config), loading(Token, transient), value(Alias, 1)],
    singleton(Api, { factory }),
  ]);
  expect(await container.getAsync(Api)).toEqual(['Config', 'Token', 'Config', 1]);
  expect(factory).toHaveBeenCalledTimes(3);
});

describe('a catch around inject', () => {
  const Fallback = tracked('Fallback');
  const careful = () => {
    try {
      return inject(Config);
    } catch {
      return inject(Fallback);
    }
  };
  class Careful {
    config = careful();
  }

  test.each([
    ['a class', { class: Careful }],
    ['a factory', { factory: () => ({ config: careful() }) }],
    ['an async factory', { factory: async () => ({ config: careful() }) }],
  ])('in %s cannot turn the wait into a result, and builds nothing', async (_, options) => {
    const fallback = vi.fn();
    const container = createContainer([
      loading(Config),
      singleton(Fallback, { factory: fallback }),
      singleton(Api, options),
    ]);
    expect((await container.getAsync(Api)).config).toBe('Config');
    expect(fallback).not.toHaveBeenCalled();
  });

  test('that returns a default is thrown away too', async () => {
    class Quiet {
      config = 'default';
      constructor() {
        try {
          this.config = inject(Config);
        } catch {}
      }
    }
    const container = createContainer([loading(Config), singleton(Quiet)]);
    expect((await container.getAsync(Quiet)).config).toBe('Config');
  });

  test('gets the error of a load that fails, as it gets that of a constructor', async () => {
    const container = createContainer([
      singleton(Config, { factory: () => Promise.reject(new Error('offline')) }),
      value(Fallback, 'fallback'),
      singleton(Careful),
    ]);
    expect((await container.getAsync(Careful)).config).toBe('fallback');
  });
});

test('a failed load fails its dependents, and the next asker tries again', async () => {
  const factory = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue('config');
  const container = createContainer([
    singleton(Config, { factory }),
    singleton(Api, { factory: async () => inject(Config) }),
  ]);
  await expect(container.getAsync(Api)).rejects.toThrow('offline');
  expect(await container.getAsync(Api)).toBe('config');
});

test('each transient from before the wait is built once and disposed once', async () => {
  const log = [];
  const Connection = tracked('Connection', log);
  const container = createContainer([
    loading(Config),
    transient(Connection),
    singleton(Api, { factory: () => [inject(Connection), inject(Connection), inject(Config)] }),
  ]);
  const [a, b] = await container.getAsync(Api);
  expect([a === b, a.disposed, b.disposed]).toEqual([false, false, false]);
  await container.dispose();
  expect(log).toEqual(['+Connection', '+Connection', '-Connection', '-Connection']);
});

test('a private scope of a run that was given up is disposed', async () => {
  const log = [];
  const Report = tracked('Report', log);
  const container = createContainer([
    loading(Config),
    scoped(Report),
    singleton(Api, { factory: () => [inject(owned(Report))(), inject(Config)] }),
  ]);
  const [report] = await container.getAsync(Api);
  expect([log, report.value.disposed]).toEqual([['+Report', '-Report', '+Report'], false]);
});

test.each([
  ['inject', (first, other) => ({ factory: () => [inject(first), inject(other)] })],
  ['init', (first, other) => ({ factory: () => inject(first), init: () => inject(other) })],
])('a cycle by %s that is entered from both ends is a cycle error', async (_, optionsOf) => {
  const [A, B, Between] = ['A', 'B', 'Between'].map((name) => token(name));
  const container = createContainer([
    [loading(Config), loading(Token)],
    singleton(A, optionsOf(Config, B)),
    singleton(B, optionsOf(Token, Between)),
    singleton(Between, { deps: [A], factory: String }),
  ]);
  const outcomes = await Promise.allSettled([container.getAsync(A), container.getAsync(B)]);
  const reason = { code: 'cycle', path: ['B', 'Between', 'A', 'B'] };
  expect(outcomes).toMatchObject([{ reason }, { reason }]);
});

test.each(['resolve', 'reject'])(
  'a scope that ends before the load %ss builds no more',
  async (end) => {
    const load = deferred();
    const factory = vi.fn(() => inject(Config));
    const scope = createContainer([
      singleton(Config, { factory: () => load.promise }),
      scoped(Api, { factory }),
    ]).createScope();
    const asked = scope.getAsync(Api);
    await scope.dispose();
    load[end]();
    await expect(asked).rejects.toMatchObject({ code: 'disposed' });
    expect(factory).toHaveBeenCalledOnce();
  },
);

test('what it waited for starts before it, and is disposed after it', async () => {
  const log = [];
  const logged = (name) => ({
    start: () => void log.push(`start ${name}`),
    dispose: () => log.push(`dispose ${name}`),
  });
  const container = createContainer([
    singleton(Config, { factory: async () => 1, ...logged('Config') }),
    singleton(Api, { factory: () => inject(Config), ...logged('Api') }),
  ]);
  await container.getAsync(Api);
  await container.dispose();
  expect(log).toEqual(['start Config', 'start Api', 'dispose Api', 'dispose Config']);
});
