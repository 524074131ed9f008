// Objects of other libraries as services: some refuse every property, and some answer every one.
import { EventEmitter } from 'node:events';
import { createTRPCClient } from '@trpc/client';
import axios from 'axios';
import * as Comlink from 'comlink';
import { cleanEnv, str } from 'envalid';
import knex from 'knex';
import debounce from 'lodash.debounce';
import {
  createContainer,
  decorate,
  intercept,
  ready,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';

const [Thing, Other] = [token('Thing'), token('Other')];
const same = (instance) => instance;

const foreign = {
  'an envalid env': () => cleanEnv({ URL: '/api' }, { URL: str() }),
  'a tRPC client': (called) =>
    createTRPCClient({
      links: [
        () =>
          ({ op }) =>
            called(op.path),
      ],
    }),
  'a tRPC router': (called) => foreign['a tRPC client'](called).orders,
  'a Comlink proxy'(called) {
    const { port1, port2 } = new MessageChannel();
    port2.onmessage = ({ data }) => called(data);
    onTestFinished(() => port1.close());
    return Comlink.wrap(port1);
  },
  'a proxy that answers everything': (called) => new Proxy({}, { get: () => called }),
  'a proxy that also claims to have everything': (called) =>
    new Proxy({}, { get: () => called, has: () => true }),
  'a revoked proxy'() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  },
};

const bindings = {
  value: (object) => value(Thing, object),
  factory: (object) => scoped(Thing, { factory: () => object }),
  'eager factory': (object) => scoped(Thing, { factory: () => object, eager: true }),
  '`dispose: false`': (object) => transient(Thing, { factory: () => object, dispose: false }),
  decorator: (object) => [singleton(Thing, { factory: () => ({}) }), decorate(Thing, () => object)],
  "disposer's result": (object) => scoped(Thing, { factory: () => object, dispose: same }),
  "start's result": (object) =>
    scoped(Thing, {
      factory: () => object,
      start: () => (typeof object === 'function' ? 0 : object),
    }),
};

describe.each(Object.keys(foreign))('%s', (name) => {
  test.each(Object.keys(bindings))('resolves and closes untouched, as a %s', async (form) => {
    const called = vi.fn();
    const object = foreign[name](called);
    const container = createContainer([
      bindings[form](object),
      scoped(Other, { deps: [Thing], factory: (thing) => ({ thing }) }),
    ]);
    const scope = container.createScope();
    await ready(scope);
    expect(scope.get(Other).thing === object).toBe(true);
    await container.dispose();
    await sleep();
    expect(called).not.toHaveBeenCalled();
  });
});

test.each([
  [
    'refuses other names',
    (target) =>
      new Proxy(target, {
        get(_, name) {
          if (name in target) return target[name];
          throw new Error('No such name');
        },
      }),
  ],
  [
    'makes up other names',
    (target) => new Proxy(target, { get: (_, name) => target[name] ?? same }),
  ],
  ['only forwards reads', (target) => new Proxy({}, { get: (_, name) => target[name] })],
])('a real dispose method is called on a proxy that %s', async (_, wrap) => {
  const dispose = vi.fn();
  const container = createContainer([singleton(Thing, { factory: () => wrap({ dispose }) })]);
  container.get(Thing);
  await container.dispose();
  expect(dispose).toHaveBeenCalledOnce();
});

describe('a service that has a `then`', () => {
  function query() {
    const builder = knex({ client: 'pg' })('orders');
    const run = vi.spyOn(builder, 'then');
    return { builder, run };
  }

  test.each([
    ['alone', []],
    ['under a decorator', [decorate(Thing, (builder) => builder.where('open', true))]],
    ['under an interceptor', [intercept(Thing, (call) => call.proceed())]],
  ])('is the instance itself with `await: false`, %s', async (_, wrappers) => {
    const { builder, run } = query();
    const container = createContainer([
      singleton(Thing, { factory: () => builder, await: false, eager: true }),
      singleton(Other, { deps: [Thing], factory: async (orders) => ({ sql: orders.toQuery() }) }),
      wrappers,
    ]);
    await ready(container);
    expect((await container.getAsync(Other)).sql).toMatch(/^select \* from "orders"/);
    expect(run).not.toHaveBeenCalled();
  });

  test.each([
    ['intercept', intercept(Thing, (call) => call.proceed())],
    ['decorate', decorate(Thing, same)],
  ])('is not awaited by %s when it is a value', (_, wrapper) => {
    const { builder, run } = query();
    const orders = createContainer([value(Thing, builder), wrapper]).get(Thing);
    expect(orders.toQuery()).toBe('select * from "orders"');
    expect(run).not.toHaveBeenCalled();
  });
});

test('intercept leaves built-in classes, arrays and classes as services what they are', () => {
  function intercepted(service) {
    const key = token('Service');
    return createContainer([value(key, service), intercept(key, (call) => call.proceed())]).get(
      key,
    );
  }
  class Model {
    id = 1;
  }
  const fields = { Map, EventEmitter };
  expect(intercepted(fields).Map).toBe(Map);
  expect(intercepted(fields).EventEmitter).toBe(EventEmitter);
  expect(JSON.stringify(intercepted([1, 2]))).toBe('[1,2]');
  expect(Object.keys(intercepted(Object.freeze([1, 2])))).toEqual(['0', '1']);
  expect(new (intercepted(Model))()).toStrictEqual(new Model());
});

test('intercept keeps the members of functions in fields', async () => {
  class Model {
    static #table = 'orders';
    static table() {
      return this.#table;
    }
  }
  class Api {
    http = axios.create({ adapter: async (config) => ({ data: config.url, status: 200 }) });
    saved = vi.fn();
    save = debounce(this.saved, 1);
    Model = Model;
  }
  const calls = [];
  const api = createContainer([
    singleton(Api),
    intercept(Api, (call) => (calls.push(call.method), call.proceed())),
  ]).get(Api);

  expect((await api.http.get('/orders')).data).toBe('/orders');
  expect(api.http.defaults.headers).toBeDefined();
  api.save('dropped');
  api.save.cancel();
  api.save('kept');
  api.save.flush();
  expect(api.saved).toHaveBeenCalledExactlyOnceWith('kept');
  expect([api.Model, api.Model.table(), new api.Model() instanceof Model]).toEqual([
    Model,
    'orders',
    true,
  ]);
  expect(calls).toEqual(['save', 'save']);
});

describe('a `dispose` option', () => {
  test('runs for each binding that returns one counted object', async () => {
    const shared = { references: 0, dispose: vi.fn() };
    const counted = {
      factory: () => (shared.references++, shared),
      dispose: () => shared.references--,
    };
    const container = createContainer([scoped(Thing, counted), scoped(Other, counted)]);
    for (const scope of [container.createScope(), container.createScope()]) {
      scope.get(Thing);
      scope.get(Other);
    }
    expect(shared.references).toBe(4);
    await container.dispose();
    expect([shared.references, shared.dispose.mock.calls]).toEqual([0, []]);
  });

  test('runs for a decorator that returns what it got, before the own method', async () => {
    const log = [];
    const container = createContainer([
      singleton(Thing, { factory: () => ({ dispose: () => log.push('close') }) }),
      decorate(Thing, same, { dispose: () => log.push('unsubscribe') }),
    ]);
    container.get(Thing);
    await container.dispose();
    expect(log).toEqual(['unsubscribe', 'close']);
  });
});
