import { createContainer, hold, scoped, scopeFamily, token, value } from 'scopewell';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, thrownBy, tracked } from '../support/helpers.ts';

const Id = token('Id');

function setUp(options?) {
  const log = [];
  const Draft = tracked('Draft', log);
  const container = createContainer([scoped(Draft, { deps: [Id] })]);
  const optionsOf = vi.fn((id) => ({ name: 'order', provide: [value(Id, id)] }));
  return { log, Draft, container, optionsOf, orders: scopeFamily(container, optionsOf, options) };
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('the holders of an id share one child scope, and other ids have their own', () => {
  const { orders, container, optionsOf, Draft } = setUp();
  const [a, again, b] = ['A', 'A', 'B'].map(orders.acquire);
  expect(again.scope).toBe(a.scope);
  expect(a.scope.parent).toBe(container);
  expect([a, b].map(({ scope }) => scope.get(Draft).deps)).toEqual([['A'], ['B']]);
  expect(optionsOf.mock.calls).toEqual([['A'], ['B']]);
});

test('ids are told apart as the keys of a Map are', () => {
  const { orders } = setUp();
  const ids = [1, '1', 0, '', '__proto__', 'constructor', Symbol('1')];
  expect(ids.map((id) => orders.acquire(id).scope.get(Id))).toEqual(ids);
});

test('the scope ends with its last holder, however often another lets go', () => {
  const { orders, Draft, log } = setUp();
  const first = orders.acquire('A');
  {
    using second = orders.acquire('A');
    second.scope.get(Draft);
    void first.dispose();
    void first.dispose();
    first[Symbol.dispose]();
    expect(log).toEqual(['+Draft']);
  }
  expect(log).toEqual(['+Draft', '-Draft']);
  expect(orders.acquire('A').scope.disposed).toBe(false);
});

test('the last holder can await the disposal, and gets its errors', async () => {
  const Db = token('Db');
  const failure = new Error('Cannot close');
  const provide = [scoped(Db, { factory: () => ({}), dispose: () => Promise.reject(failure) })];
  const family = scopeFamily(createContainer([]), () => ({ provide }));
  const [first, last] = ['A', 'A'].map(family.acquire);
  first.scope.get(Db);
  await first.dispose();
  await expect(last.dispose()).rejects.toMatchObject({ errors: [failure] });
  await expect(last.dispose()).resolves.toBeUndefined();
});

test('a scope that was disposed directly is replaced, and its old holders spare the new one', () => {
  const { orders } = setUp();
  const old = orders.acquire('A');
  void old.scope.dispose();
  const fresh = orders.acquire('A');
  void old.dispose();
  expect(fresh.scope.disposed).toBe(false);
  expect(orders.acquire('A').scope).toBe(fresh.scope);
});

test('a scope whose disposal waits for a hold is not handed out again', () => {
  const { orders } = setUp();
  const old = orders.acquire('A');
  const work = hold(old.scope);
  void old.dispose();
  const fresh = orders.acquire('A');
  work.dispose();
  expect([old.scope.disposed, fresh.scope.disposed]).toEqual([true, false]);
  expect(orders.acquire('A').scope).toBe(fresh.scope);
});

test('a disposer that acquires its own id gets a new scope', () => {
  const { orders } = setUp();
  const first = orders.acquire('A');
  let next;
  first.scope.signal.addEventListener('abort', () => (next = orders.acquire('A')));
  void first.dispose();
  expect(next.scope.disposed).toBe(false);
});

test('options that throw leave nothing behind', () => {
  const { orders, optionsOf } = setUp();
  optionsOf.mockImplementationOnce(() => JSON.parse('{'));
  expect(() => orders.acquire('A')).toThrow(SyntaxError);
  expect(orders.acquire('A').scope.get(Id)).toBe('A');
});

test('acquiring an id while its scope is made is a cycle', () => {
  const family = scopeFamily(createContainer([]), (id) => void family.acquire(id));
  expect(thrownBy(() => family.acquire('A'))).toMatchObject({
    code: 'cycle',
    message: 'The scope of id A was acquired while it was made.',
  });
});

test('`under` gives one family per parent, each with its own scopes', () => {
  const { orders, container } = setUp();
  const [ann, bob] = [container.createScope(), container.createScope()];
  const scopes = [ann, bob].map((parent) => orders.under(parent).acquire('A').scope);
  expect(scopes[0].parent).toBe(ann);
  expect(scopes[1].parent).toBe(bob);
  expect(orders.under(ann).acquire('A').scope).toBe(scopes[0]);
  expect(orders.under(ann).under(container)).toBe(orders);
});

test('a family keeps neither an ended scope nor a parent that it was used under', async () => {
  const { orders, container } = setUp({ keepFor: Infinity });
  const refs = (() => {
    const request = container.createScope();
    const scopes = [orders, orders.under(request)].map((family) => family.acquire('A').scope);
    void scopes[0].dispose();
    void request.dispose();
    return [request, ...scopes].map((scope) => new WeakRef(scope));
  })();
  await collectGarbage();
  expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
  expect(orders.acquire('A').scope.disposed).toBe(false);
});

test('a family and its handles show a serialiser nothing', () => {
  const { orders } = setUp();
  for (const handle of [orders, orders.acquire('secret')]) {
    const copies = [{ ...handle }, structuredClone(handle), JSON.parse(JSON.stringify(handle))];
    for (const copy of copies) {
      expect(Reflect.ownKeys(copy).filter((key) => key !== 'name')).toEqual([]);
      expect(JSON.stringify(copy)).not.toContain('secret');
    }
  }
});

describe('keepFor', () => {
  beforeEach(() => void vi.useFakeTimers());

  test('keeps a scope for that long after each last holder', () => {
    const { orders } = setUp({ keepFor: 1000 });
    const { scope, dispose } = orders.acquire('A');
    void dispose();
    vi.advanceTimersByTime(999);
    const again = orders.acquire('A');
    vi.advanceTimersByTime(5000);
    void again.dispose();
    vi.advanceTimersByTime(999);
    expect([again.scope === scope, scope.disposed]).toEqual([true, false]);
    vi.advanceTimersByTime(1);
    expect(scope.disposed).toBe(true);
  });

  test.each([1000, Infinity])(
    'of %s ends with the parent, and leaves no timer',
    async (keepFor) => {
      const { orders, container } = setUp({ keepFor });
      const { scope, dispose } = orders.acquire('A');
      await dispose();
      expect(scope.disposed).toBe(false);
      await container.dispose();
      expect([scope.disposed, vi.getTimerCount()]).toEqual([true, 0]);
      expect(thrownBy(() => orders.acquire('A')).code).toBe('disposed');
    },
  );

  test('keeps no process alive', () => {
    vi.useRealTimers();
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout');
    const before = timers().length;
    const { scope, dispose } = setUp({ keepFor: 60_000 }).orders.acquire('A');
    void dispose();
    expect([scope.disposed, timers().length]).toEqual([false, before]);
  });
});

describe('load, in a browser', () => {
  beforeEach(() => {
    vi.useFakeTimers();
    vi.stubGlobal('window', {});
  });

  test('gives the result of a function, and keeps the scope until the timeout', async () => {
    const { orders, Draft, log } = setUp({ timeout: 500 });
    expect(await orders.load('A', (scope) => scope.get(Draft).deps)).toEqual(['A']);
    vi.advanceTimersByTime(499);
    expect(log).toEqual(['+Draft']);
    vi.advanceTimersByTime(1);
    expect(log).toEqual(['+Draft', '-Draft']);
  });

  test('gives nothing for keys, and an abort ends the wait for a page', async () => {
    const { orders, Draft, log } = setUp();
    const navigation = new AbortController();
    expect(await orders.load('A', [Draft], navigation.signal)).toBeUndefined();
    navigation.abort();
    expect([log, vi.getTimerCount()]).toEqual([['+Draft', '-Draft'], 0]);
  });

  test('a function keeps its scope after an abort, until it ends', async () => {
    const { orders, Draft, log } = setUp();
    const [navigation, slow] = [new AbortController(), deferred()];
    const work = (scope) => slow.promise.then(() => scope.get(Draft).disposed);
    const loading = orders.load('A', work, navigation.signal);
    navigation.abort();
    slow.resolve();
    expect([await loading, log]).toEqual([false, ['+Draft', '-Draft']]);
  });

  test('an abort rejects a load of keys with its reason, and spares a second loader', async () => {
    const [Slow, slow, navigation] = [token('Slow'), deferred(), new AbortController()];
    const provide = [scoped(Slow, { factory: () => slow.promise })];
    const family = scopeFamily(createContainer([]), () => ({ provide }));
    const loads = [family.load('A', [Slow], navigation.signal), family.load('A', [Slow])];
    navigation.abort('Left');
    slow.resolve({});
    expect(await Promise.allSettled(loads)).toMatchObject([
      { reason: 'Left' },
      { status: 'fulfilled' },
    ]);
  });

  test('makes no scope for a signal that has aborted already', async () => {
    const { orders, Draft, optionsOf } = setUp();
    await expect(orders.load('A', [Draft], AbortSignal.abort('Left'))).rejects.toBe('Left');
    expect(optionsOf).not.toHaveBeenCalled();
  });

  test('a function that throws, as a redirect does, ends the scope at once', async () => {
    const { orders, Draft, log } = setUp();
    const redirect = Response.redirect('https://example.com/');
    const work = (scope) => (scope.get(Draft), Promise.reject(redirect));
    await expect(orders.load('A', work)).rejects.toBe(redirect);
    expect(log).toEqual(['+Draft', '-Draft']);
  });
});

describe('bad input', () => {
  const { orders, container, Draft } = setUp();
  const none = () => ({});

  test.each([
    [() => scopeFamily({}, none), 'The first argument of scopeFamily() is not a scope'],
    [() => scopeFamily(container, {}), 'The second argument of scopeFamily() is not a function'],
    [() => scopeFamily(container, none, 500), 'The options of scopeFamily() are not an object'],
    [() => scopeFamily(container, none, { ttl: 1 }), 'scopeFamily() has no option "ttl"'],
    [() => scopeFamily(container, none, { keepFor: -1 }), '`keepFor` is not a number of 0 or more'],
    [() => scopeFamily(container, none, { keepFor: NaN }), '`keepFor` is not a number'],
    [() => scopeFamily(container, none, { timeout: '1' }), '`timeout` is not a number above 0'],
    [() => orders.acquire(undefined), 'The id is undefined, not a string, a number or a symbol'],
    [() => orders.acquire(Number('A')), 'The id is NaN'],
    [() => orders.acquire({ id: 1 }), 'The id is of type object'],
    [() => orders.under(null), 'The argument of under() is not a scope'],
    [() => orders.load('A', Id), 'load() takes an array of keys or a function'],
    [() => orders.load('A', Draft), 'load() takes an array of keys or a function'],
    [() => orders.load('A', [], new AbortController()), 'of load() is not an AbortSignal'],
  ])('%#: is refused with its cause', async (run, fact) => {
    await expect((async () => run())()).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringContaining(fact),
    });
  });
});
