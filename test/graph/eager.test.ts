import {
  createContainer,
  decorate,
  owned,
  ready,
  scoped,
  singleton,
  token,
  value,
} from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, sleep, tracked } from '../support/helpers.ts';

const [Catalogue, Search, Config] = ['Catalogue', 'Search', 'Config'].map((name) => token(name));

test('eager services start side by side, block nothing else, and stop in reverse', async () => {
  const [log, catalogue, search] = [[], deferred(), deferred()];
  const start = (key, load) =>
    singleton(key, {
      eager: true,
      factory: () => (log.push(`start ${key.name}`), load.promise),
      dispose: () => log.push(`stop ${key.name}`),
    });
  const container = createContainer([
    start(Catalogue, catalogue),
    start(Search, search),
    value(Config, 'now'),
  ]);
  expect([log, container.get(Config)]).toEqual([['start Catalogue', 'start Search'], 'now']);
  catalogue.resolve('catalogue');
  expect(await Promise.race([ready(container), sleep(5).then(() => 'starting')])).toBe('starting');
  search.resolve('search');
  await ready(container);
  expect(container.get(Search)).toBe('search');
  await container.dispose();
  expect(log.slice(2)).toEqual(['stop Search', 'stop Catalogue']);
});

test('ready shows a failure however late it is called, and then tries again', async () => {
  const failure = new Error('offline');
  const factory = vi.fn().mockRejectedValueOnce(failure).mockResolvedValue('fine');
  const container = createContainer([singleton(Catalogue, { eager: true, factory })]);
  await sleep();
  await expect(ready(container)).rejects.toBe(failure);
  await ready(container);
  expect(factory).toHaveBeenCalledTimes(2);
});

test('ready shows every failure', async () => {
  const container = createContainer([
    singleton(Catalogue, { eager: true, deps: [Config], factory: (config) => config }),
    singleton(Search, { eager: true, factory: () => Promise.reject(new Error('offline')) }),
  ]);
  await expect(ready(container)).rejects.toMatchObject({
    errors: [{ code: 'missing' }, { message: 'offline' }],
  });
});

test('an eager scoped service starts with each scope that would own it', () => {
  const log = [];
  const container = createContainer([
    scoped(tracked('Page', log), { in: 'page', eager: true }),
    scoped(tracked('Any', log), { eager: true }),
    value(Config, 1),
  ]);
  container.get(owned(Config))();
  expect(log).toEqual([]);
  container.createScope({ name: 'page' }).createScope({ name: 'form' });
  expect(log).toEqual(['+Page', '+Any', '+Any']);
});

test('an overridden eager service does not start, and a decorated one starts whole', () => {
  const [real, wrap] = [vi.fn(), vi.fn()];
  createContainer([
    singleton(Catalogue, { eager: true, factory: real }),
    value(Catalogue, 'fake'),
    singleton(Search, { eager: true, factory: () => 'search' }),
    decorate(Search, wrap),
  ]);
  expect(real).not.toHaveBeenCalled();
  expect(wrap).toHaveBeenCalledExactlyOnceWith('search');
});
