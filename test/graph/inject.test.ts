import {
  alias,
  all,
  createContainer,
  current,
  decorate,
  fromParent,
  inject,
  keyed,
  lazy,
  optional,
  owned,
  ownerScope,
  ownerSignal,
  promised,
  runInScope,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { createTestScope } from 'scopewell/testing';
import { describe, expect, test } from 'vitest';
import { collectGarbage, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Id, Api, Absent] = ['Id', 'Api', 'Absent'].map((name) => token(name));

describe('inject', () => {
  test('works in fields, constructors and base classes, beside deps', () => {
    class Base {
      api = inject(Api);
    }
    class Draft extends Base {
      id = inject(Id);
      constructor(first) {
        super();
        Object.assign(this, { first, scope: inject(ownerScope) });
      }
    }
    const container = createContainer([value(Api, 'api'), scoped(Draft, { deps: [Api] })]);
    const scope = container.createScope({ provide: [value(Id, 7)] });
    expect(scope.get(Draft)).toEqual({ api: 'api', id: 7, first: 'api', scope });
  });

  test('takes every entry that deps takes', async () => {
    const entries = [
      optional(Absent),
      all(Id),
      lazy(Id),
      promised(Id),
      keyed({ a: Id }),
      owned(Id),
      current(Id),
      ownerSignal,
    ];
    const container = createContainer([
      value(Id, 7),
      singleton(Api, { factory: () => entries.map((entry) => inject(entry)) }),
    ]);
    const [none, list, get, promise, pick, open, read, signal] = container.get(Api);
    expect([
      none,
      list,
      get(),
      await promise,
      pick('a'),
      open().value,
      runInScope(container, read),
    ]).toEqual([undefined, [7], 7, 7, 7, 7, 7]);
    expect(signal).toBe(container.signal);
  });

  test("resolves from the service's owner, through decorators, and disposes in order", async () => {
    const log = [];
    const Db = tracked('Db', log);
    class Mailer extends tracked('Mailer', log) {
      db = inject(Db);
      id = inject(Id);
    }
    const container = createContainer([
      singleton(Mailer),
      transient(Db),
      value(Id, 'root'),
      decorate(Id, (id) => `${id}!`),
    ]);
    const child = container.createScope({ provide: [value(Id, 'child')] });
    expect(child.get(Mailer).id).toBe('root!');
    await child.dispose();
    expect(log).not.toContain('-Db');
    await container.dispose();
    expect(log.slice(2)).toEqual(['-Mailer', '-Db']);
  });

  test.each([
    ['missing', []],
    ['captive', [scoped(Absent, { factory: () => 1 })]],
    ['cycle', [alias(Absent, Api)]],
  ])('gives the same %s error as deps', (code, bindings) => {
    const errorWith = (options) =>
      thrownBy(() =>
        createContainer([singleton(Api, options(Id)), transient(Id, options(Absent)), bindings])
          .createScope()
          .get(Api),
      );
    const withDeps = errorWith((key) => ({ deps: [key], factory: (it) => it }));
    const injected = errorWith((key) => ({ factory: () => inject(key) }));
    expect(injected).toMatchObject({ code, message: withDeps.message, path: withDeps.path });
  });

  test('outside a construction, in a method, in start and after an await, gives the fix', async () => {
    const errors = [];
    const attempt = () => void errors.push(thrownBy(() => inject(Id)));
    const container = createContainer([
      value(Id, 7),
      singleton(Api, {
        factory: async () => (await sleep(), attempt(), { attempt }),
        start: attempt,
      }),
    ]);
    attempt();
    (await container.getAsync(Api)).attempt();
    expect(errors).toHaveLength(4);
    for (const { code, message } of errors) {
      expect([code, message]).toEqual([
        'no-scope',
        expect.stringContaining(
          'inject(Id) was called while no service was being built. Call it in a field initialiser, a constructor or a factory before its first await, and let a scope build the service. In a component, call useService(). In a test, in place of new Service():',
        ),
      ]);
    }
  });

  test('works in a constructor that waited for its deps', async () => {
    const container = createContainer([
      value(Id, 7),
      singleton(Absent, { factory: sleep }),
      singleton(Api, { deps: [Absent], factory: () => inject(Id) }),
    ]);
    expect(await container.getAsync(Api)).toBe(7);
  });
});

describe('a key that carries its binding', () => {
  const Clock = token('Clock', (key) => singleton(key, { factory: () => ({ real: true }) }));
  class Draft {
    static binding = scoped(this, { in: 'form' });
    clock = inject(Clock);
  }
  const form = (...bindings) => createContainer(bindings).createScope({ name: 'form' });

  test('counts as bound in the container, and each container has its own instance', () => {
    const [one, other] = [form(), form()];
    expect([one.has(Draft), one.get(optional(Clock))]).toEqual([true, { real: true }]);
    expect(one.createScope().get(Draft)).toBe(one.get(Draft));
    expect(one.get(Draft).clock).toBe(one.parent.get(Clock));
    expect(other.get(Clock)).not.toBe(one.get(Clock));
  });

  test.each([true, false])('yields to a child that binds it (asked for before: %s)', (before) => {
    const scope = form();
    if (before) scope.get(Clock);
    const child = scope.createScope({ provide: [value(Clock, 'fake')] });
    expect([child.get(Clock), child.get(all(Clock))]).toEqual(['fake', ['fake']]);
    expect(scope.get(all(Clock))).toEqual([{ real: true }]);
  });

  test('is overridden in tests as any other', () => {
    const { scope } = createTestScope([], { overrides: [value(Clock, 'fake')], name: 'form' });
    expect(scope.get(Draft).clock).toBe('fake');
  });

  test('is decorated, from the container or from a child', () => {
    const wrap = (name) => decorate(Clock, (inner) => ({ [name]: inner }));
    const child = form(wrap('root')).createScope({ provide: [wrap('child')] });
    expect(child.get(all(Clock))).toEqual([{ child: { root: { real: true } } }]);
    const overriding = child.createScope({ provide: [value(Clock, 'fake')] });
    expect(overriding.get(all(Clock))).toEqual([{ child: { root: 'fake' } }]);
  });

  test('is not passed on to a subclass', () => {
    class Copy extends Draft {}
    expect(thrownBy(() => form().get(Copy))).toMatchObject({
      code: 'missing',
      message: expect.stringContaining(
        'Give Copy its own: static readonly binding = scoped(this).',
      ),
    });
  });

  test('is suggested for a class that has none, in an app that uses them', () => {
    const scope = form();
    scope.get(Draft);
    expect(thrownBy(() => scope.get(class Note {})).message).toContain(
      'it can carry one: static readonly binding',
    );
  });

  test('a second argument that is no function is refused', () => {
    expect(thrownBy(() => token('Clock', { factory() {} })).code).toBe('invalid');
  });
});

describe('fromParent', () => {
  class Crumb {
    static binding = scoped(this);
    path = `${inject(fromParent(optional(Crumb)))?.path ?? ''}/${inject(ownerScope).name}`;
  }

  test('gives what the parent scope would, up to the top of a tree', () => {
    const shop = createContainer([]).createScope({ name: 'shop' });
    const orders = shop.createScope({ name: 'orders' });
    expect(orders.get(Crumb).path).toBe('/shop/orders');
    expect(orders.get(fromParent(Crumb))).toBe(shop.get(Crumb));
  });

  test('without optional, names the fix at the top', () => {
    expect(thrownBy(() => createContainer([]).createScope().get(fromParent(Crumb)))).toMatchObject({
      code: 'no-scope',
      message:
        'No scope above has a Crumb. At the top of a tree, ask for fromParent(optional(Crumb)).',
    });
  });
});

test('lazy takes a function for a key that is not defined yet', () => {
  class Order {
    static binding = singleton(this, { deps: [lazy(() => Customer)] });
    // What Babel makes of an arrow function for old engines.
    again = inject(
      lazy(function () {
        return Customer;
      }),
    );
    constructor(customer) {
      this.customer = customer;
    }
  }
  class Customer {
    static binding = singleton(this);
    order = inject(Order);
  }
  const order = createContainer([]).get(Order);
  expect([order.customer().order, order.again().order]).toEqual([order, order]);
});

test('a binding does not keep its first instance through the function that it gave to lazy', async () => {
  class Order {
    static binding = scoped(this);
    key = Id;
    id = inject(lazy(() => this.key));
  }
  const container = createContainer([]);
  const order = new WeakRef(container.createScope().get(Order));
  await container.dispose();
  await collectGarbage();
  expect([order.deref(), Order.name]).toEqual([undefined, 'Order']);
});
