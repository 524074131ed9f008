import {
  alias,
  all,
  createContainer,
  decorate,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { expect, test } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

const [Api, Tag] = [token('Api'), token('Tag')];
const named = (name) => decorate(Api, (inner) => `${name}(${inner})`);

function layered(log) {
  class Layer {
    #name;
    constructor(name, inner) {
      this.#name = name;
      this.inner = inner;
    }
    dispose() {
      log.push(this.#name);
    }
  }
  return (name) => decorate(Api, (inner) => new Layer(name, inner));
}

test('decorators apply in order, the last outermost, with deps of their own and async too', async () => {
  const container = createContainer([
    named('cache'),
    singleton(Api, { factory: async () => 'api' }),
    value(Tag, 'log'),
    decorate(Api, async (inner, tag) => `${tag}(${inner})`, { deps: [Tag] }),
  ]);
  expect(await container.getAsync(Api)).toBe('log(cache(api))');
});

test.each([
  ['singleton', singleton, undefined, 1],
  ['scoped in page', scoped, 'page', 2],
  ['scoped', scoped, undefined, 4],
  ['transient', transient, undefined, 8],
])('a %s keeps its lifetime, also through an alias', (_, bind, name, distinct) => {
  const wrap = (inner) => ({ inner });
  const container = createContainer([
    bind(Api, { factory: () => ({}), in: name }),
    decorate(Api, wrap),
    alias(Tag, Api),
    decorate(Tag, wrap),
  ]);
  const forms = [1, 2]
    .map(() => container.createScope({ name: 'page' }))
    .flatMap((page) => [page.createScope(), page.createScope()]);
  for (const key of [Api, Tag])
    expect(new Set([...forms, ...forms].map((form) => form.get(key))).size).toBe(distinct);
});

test('each layer is disposed once, the outermost first', async () => {
  const log = [];
  const layer = layered(log);
  const container = createContainer([
    singleton(Api, { class: tracked('api', log) }),
    layer('a'),
    layer('b'),
    decorate(Api, (same) => same),
  ]);
  container.get(Api);
  await container.dispose();
  expect(log).toEqual(['+api', 'b', 'a', '-api']);
});

test.each([
  ['a proxy', (inner) => new Proxy(inner, {})],
  ['an heir', (inner) => Object.create(inner)],
  ['a copy', (inner) => ({ dispose: inner.dispose })],
])('%s that only passes on `dispose` does not dispose twice', async (_, wrap) => {
  const log = [];
  const container = createContainer([
    singleton(Api, { class: tracked('api', log) }),
    decorate(Api, wrap),
    decorate(Api, (inner) => wrap(inner)),
  ]);
  container.get(Api);
  await container.dispose();
  expect(log).toEqual(['+api', '-api']);
});

test('a decorator is never applied twice in a child, even one that lists its module again', () => {
  const module = [scoped(Api, { factory: () => 'api' }), named('log')];
  const container = createContainer(module);
  const children = [undefined, [value(Tag, 1)], module, [module[1]]].map((provide) =>
    container.createScope({ provide }),
  );
  expect(children.map((child) => child.createScope().get(Api))).toEqual(Array(4).fill('log(api)'));
});

test("a child's override gets the decorators from above", () => {
  const child = createContainer([value(Api, 'api'), named('retry')]).createScope({
    provide: [value(Api, 'offline'), named('log')],
  });
  expect(child.get(Api)).toBe('log(retry(offline))');
});

test.each([
  ['singleton', singleton, undefined],
  ['page service', scoped, 'page'],
])("a child's decorator leaves the parent's %s alone", async (_, bind, name) => {
  const log = [];
  const page = createContainer([bind(Api, { class: tracked('api', log), in: name })]).createScope({
    name: 'page',
  });
  const form = page.createScope({ provide: [layered(log)('layer')] });
  expect(form.createScope().get(Api)).toBe(form.get(Api));
  expect(form.get(Api).inner).toBe(page.get(Api));
  await form.dispose();
  expect(log).toEqual(['+api', 'layer']);
});

test('every plugin is decorated, once', () => {
  const container = createContainer([value(Api, 'a'), value(Api, 'b'), named('x')]);
  const child = container.createScope({ provide: [value(Api, 'c'), named('y')] });
  expect(container.get(all(Api))).toEqual(['x(a)', 'x(b)']);
  expect(child.get(all(Api))).toEqual(['y(x(a))', 'y(x(b))', 'y(x(c))']);
  expect(child.createScope({ provide: [value(Api, 'd')] }).get(all(Api))).toEqual([
    'y(x(a))',
    'y(x(b))',
    'y(x(c))',
    'y(x(d))',
  ]);
});

test('a decorator binds nothing by itself, and hides no captive', () => {
  expect(createContainer([named('log')]).has(Api)).toBe(false);
  const scope = createContainer([
    singleton(Api, { deps: [Tag], factory: (tag) => tag }),
    named('log'),
    scoped(Tag, { factory: () => 1 }),
  ]).createScope();
  expect(thrownBy(() => scope.get(Api))).toMatchObject({ code: 'captive', path: ['Api', 'Tag'] });
  expect(() => decorate(Api, {})).toThrow('The decorator of Api is not a function.');
});

test('a wrapper that inherits its dispose method from the class that it wraps is disposed too', async () => {
  const log = [];
  class Connection {
    name = 'inner';
    dispose() {
      log.push(this.name);
    }
  }
  class Caching extends Connection {
    name = 'outer';
  }
  const container = createContainer([
    singleton(Connection),
    decorate(Connection, () => new Caching()),
  ]);
  container.get(Connection);
  await container.dispose();
  expect(log).toEqual(['outer', 'inner']);
});
