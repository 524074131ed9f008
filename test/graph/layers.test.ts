import {
  alias,
  all,
  createContainer,
  decorate,
  lazy,
  ready,
  scoped,
  singleton,
  token,
  transient,
  value,
  verify,
} from 'scopewell';
import { describe, expect, test, vi } from 'vitest';
import { collectGarbage, thrownBy } from '../support/helpers.ts';

const [Api, Client, Plugin, Db] = ['Api', 'Client', 'Plugin', 'Db'].map((name) => token(name));
const wrapping = (key) => decorate(key, (inner) => ({ inner }));
const fresh = { factory: () => ({}) };

describe('a decorated alias', () => {
  test("follows a child's override of its target", () => {
    const container = createContainer([value(Api, 'real'), alias(Client, Api), wrapping(Client)]);
    const page = container.createScope({ provide: [value(Api, 'offline')] });
    expect(container.get(Client)).toEqual({ inner: 'real' });
    expect(page.get(Client)).toEqual({ inner: 'offline' });
    expect(page.createScope().get(Client)).toBe(page.get(Client));
  });

  test("follows a child's decorator of its target, also through another alias", () => {
    const page = createContainer([
      value(Api, 'api'),
      alias(Client, Api),
      alias(Plugin, Client),
      wrapping(Plugin),
    ]).createScope({ provide: [wrapping(Api)] });
    expect(page.get(Plugin).inner).toBe(page.get(Api));
  });

  test('takes the lifetime of a target that only a child binds, and passes verify', () => {
    const container = createContainer([alias(Client, Api), wrapping(Client)]);
    const provide = [singleton(Api, fresh)];
    const page = container.createScope({ provide });
    expect(page.createScope().get(Client)).toBe(page.get(Client));
    expect(thrownBy(() => container.get(Client)).code).toBe('missing');
    expect(verify(container, { scopes: [{ provide }] })).toEqual([]);
  });

  test('follows an override among other plugins, which keep their instances', () => {
    const container = createContainer([
      value(Api, 'real'),
      alias(Plugin, Api),
      singleton(Plugin, fresh),
      wrapping(Plugin),
    ]);
    const page = container.createScope({ provide: [value(Api, 'offline')] });
    const [first, second] = page.get(all(Plugin));
    expect(first).toEqual({ inner: 'offline' });
    expect(second).toBe(container.get(Plugin));
    expect(page.get(Plugin)).toBe(second);
  });
});

describe('two forms that list one decorated page binding', () => {
  const provide = [value(Api, 'overridden'), scoped(Api, { ...fresh, in: 'page' })];
  const openPage = () => createContainer([wrapping(Api)]).createScope({ name: 'page' });

  test('share its layer too', () => {
    const page = openPage();
    expect(page.createScope({ provide }).get(Api)).toBe(page.createScope({ provide }).get(Api));
  });

  test('are not kept by that layer', async () => {
    const page = openPage();
    const form = new WeakRef(page.createScope({ provide }));
    const api = form.deref().get(Api);
    await form.deref().dispose();
    await collectGarbage();
    expect(form.deref()).toBeUndefined();
    expect(page.createScope({ provide }).get(Api)).toBe(api);
  });
});

test('the captive check of lazy sees through a decorated transient', () => {
  const container = createContainer([
    singleton(Client, { deps: [lazy(Api)], factory: (api) => api }),
    transient(Api, { deps: [Db], factory: (db) => db }),
    wrapping(Api),
    scoped(Db, fresh),
  ]);
  expect(thrownBy(() => container.get(Client))).toMatchObject({
    code: 'captive',
    path: ['Client', 'Api', 'Db'],
  });
});

test("a child's decorator of an eager singleton from above is built on first use", async () => {
  const wrap = vi.fn();
  const page = createContainer([
    scoped(Api, { ...fresh, eager: true }),
    singleton(Api, { ...fresh, eager: true }),
  ]).createScope({ provide: [decorate(Api, wrap)] });
  await ready(page);
  expect(wrap).not.toHaveBeenCalled();
});
