import { createContainer, inject, ready, service, value, verify } from 'scopewell';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/helpers.ts';

test.each([
  ['by default a singleton', undefined, [true, true, true]],
  ['with in, one per scope of that name', { in: 'page' }, [true, true, false]],
  ['scoped', { lifetime: 'scoped' }, [true, false, false]],
  ['transient', { lifetime: 'transient' }, [false, false, false]],
])('a service is %s', (_, options, expected) => {
  const Cart = service('Cart', () => ({}), options);
  const container = createContainer([]);
  const [page, other] = [1, 2].map(() => container.createScope({ name: 'page' }));
  const first = page.get(Cart);
  expect([page, page.createScope(), other].map((it) => it.get(Cart) === first)).toEqual(expected);
});

test('it may be async, inject one defined further down, and be overridden', async () => {
  const Api = service('Api', () => `api at ${inject(Config)}`);
  const Config = service('Config', async () => 'home');
  expect(await createContainer([]).getAsync(Api)).toBe('api at home');
  expect(createContainer([value(Config, 'test')]).get(Api)).toBe('api at test');
  expect(await verify([], { build: true, scopes: [{ uses: [Api] }] })).toEqual([]);
});

test('it takes the options of a binding, and is eager where it is listed', async () => {
  const log = [];
  const Db = service('Db', () => 'db', {
    eager: true,
    init: async (db) => log.push(`init ${db}`),
    start: (db) => void log.push(`start ${db}`),
    dispose: (db) => log.push(`dispose ${db}`),
  });
  const container = createContainer([Db.binding]);
  await ready(container);
  await container.dispose();
  expect(log).toEqual(['init db', 'start db', 'dispose db']);
});

test.each([
  [() => service(Object), 'takes a name and a function'],
  [() => service('Api', {}), 'takes a name and a function'],
  [() => service('Api', Object, { deps: [] }), 'Api has no option "deps"'],
  [() => service('Api', Object, { lifetime: 'request' }), "neither 'scoped' nor 'transient'"],
  [() => service('Api', Object, { lifetime: 'transient', in: 'page' }), 'invalid option'],
])('mistake %# is refused where it is written', (mistake, text) => {
  expect(thrownBy(mistake)).toMatchObject({
    code: 'invalid',
    message: expect.stringContaining(text),
  });
});
