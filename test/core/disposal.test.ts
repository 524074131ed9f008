import {
  createContainer,
  lazy,
  ownerScope,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [First, Second, Third] = ['First', 'Second', 'Third'].map((name) => token(name));
const disposing = (key, dispose, options) =>
  scoped(key, { factory: () => ({}), dispose, ...options });

function scopeWith(...bindings) {
  const scope = createContainer(bindings).createScope();
  for (const key of [First, Second, Third]) if (scope.has(key)) scope.get(key);
  return scope;
}

afterEach(() => vi.unstubAllGlobals());

describe('order', () => {
  test('child scopes go first, newest first, then instances in reverse, all synchronously', () => {
    const log = [];
    const [Db, Repo] = [tracked('Db', log), tracked('Repo', log)];
    const container = createContainer([
      singleton(Repo, { deps: [Db] }),
      transient(Db),
      scoped(First, {
        deps: [ownerScope],
        factory: (scope) => scope.name,
        dispose: (name) => log.push(name),
      }),
    ]);
    const children = ['a', 'b', 'c', 'd'].map((name) => container.createScope({ name }));
    for (const scope of [...children, children[0].createScope({ name: 'a1' })]) scope.get(First);
    container.get(Repo);
    void children[2].dispose();
    void container.dispose();
    expect(log).toEqual(['+Db', '+Repo', 'c', 'd', 'b', 'a1', 'a', '-Repo', '-Db']);
  });

  test('the order is that of completion, not of asking', async () => {
    const log = [];
    const dispose = (name) => log.push(name);
    const container = createContainer([
      singleton(First, { factory: async () => 'slow', dispose }),
      singleton(Second, { factory: () => 'quick', dispose }),
    ]);
    await Promise.all([container.getAsync(First), container.getAsync(Second)]);
    await container.dispose();
    expect(log).toEqual(['slow', 'quick']);
  });

  test('an async disposer is awaited before the next runs', async () => {
    const [gate, first] = [deferred(), vi.fn()];
    const scope = scopeWith(
      disposing(First, first),
      disposing(Second, () => gate.promise),
    );
    const calls = [scope.dispose(), scope.dispose(), scope.parent.dispose()];
    expect(await Promise.race([...calls, sleep(5).then(() => 'waiting')])).toBe('waiting');
    expect(first).not.toHaveBeenCalled();
    gate.resolve();
    await Promise.all(calls);
    expect(first).toHaveBeenCalledOnce();
  });
});

describe('what is called', () => {
  test.each([
    ['option', [Symbol.asyncDispose, Symbol.dispose, 'dispose'], true],
    [Symbol.asyncDispose, [Symbol.asyncDispose, Symbol.dispose, 'dispose']],
    [Symbol.dispose, [Symbol.dispose, 'dispose']],
    ['dispose', ['dispose']],
  ])('%s comes first', async (expected, methods, option) => {
    const called = [];
    const factory = () =>
      Object.fromEntries(methods.map((name) => [name, () => called.push(name)]));
    await scopeWith(
      scoped(First, { factory, dispose: option && (() => called.push('option')) }),
    ).dispose();
    expect(called).toEqual([expected]);
  });

  test('a value and `dispose: false` are left alone, also when a factory hands them on', async () => {
    const Kept = tracked('Kept');
    const outside = new Kept();
    const scope = scopeWith(
      value(First, outside),
      transient(Kept, { dispose: false }),
      scoped(Second, { deps: [First], factory: (it) => it }),
      scoped(Third, { deps: [Kept], factory: (it) => it }),
    );
    const inside = scope.get(Third);
    await scope.parent.dispose();
    expect([outside.disposed, inside.disposed]).toEqual([false, false]);
  });

  test('an object under several keys is disposed once, by its owner', async () => {
    const log = [];
    const Db = tracked('Db', log);
    const scope = scopeWith(
      singleton(Db),
      scoped(First, { deps: [Db], factory: (db) => db }),
      singleton(Second, { deps: [Db], factory: (db) => db }),
      transient(Third, { deps: [lazy(Db)], factory: (db) => db() }),
    );
    await scope.dispose();
    expect(log).toEqual(['+Db']);
    await scope.parent.dispose();
    expect(log).toEqual(['+Db', '-Db']);
  });

  test('a late factory that returns its dependency does not dispose it again', async () => {
    const log = [];
    const Db = tracked('Db', log);
    const scope = createContainer([
      scoped(Db),
      scoped(First, { deps: [Db], factory: async (db) => db }),
    ]).createScope();
    const asked = scope.getAsync(First);
    void scope.dispose();
    await expect(asked).rejects.toMatchObject({ code: 'disposed' });
    expect(log).toEqual(['+Db', '-Db']);
  });

  test('a pooled object is given back by each scope that borrows it', async () => {
    const [connection, release] = [{}, vi.fn()];
    const pooled = scoped(First, { factory: () => connection, dispose: release });
    await scopeWith(pooled).dispose();
    await scopeWith(pooled).dispose();
    expect(release).toHaveBeenCalledTimes(2);
  });

  test('`using` and `await using` dispose a scope', async () => {
    const dispose = vi.fn(() => sleep());
    {
      using _ = scopeWith(disposing(First, dispose));
    }
    {
      await using _ = scopeWith(disposing(First, dispose));
    }
    expect(dispose).toHaveBeenCalledTimes(2);
    expect(dispose).toHaveResolvedTimes(2);
  });
});

describe('failures', () => {
  const [thrown, rejected] = [new Error('thrown'), new Error('rejected')];
  const fail = () => {
    throw thrown;
  };

  test('no failure stops the rest, and all are reported together, once', async () => {
    const last = vi.fn();
    const scope = scopeWith(
      disposing(First, last),
      disposing(Second, () => Promise.reject(rejected)),
      disposing(Third, fail),
    );
    const error = await scope.parent.dispose().catch((error) => error);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors).toEqual([thrown, rejected]);
    expect(last).toHaveBeenCalledOnce();
    await expect(scope.parent.dispose()).resolves.toBeUndefined();
  });

  test('a failure with no caller goes to reportError', async () => {
    const reportError = vi.fn();
    vi.stubGlobal('reportError', reportError);
    {
      using scope = scopeWith(
        disposing(First, fail),
        scoped(Date, { factory: async () => ({}), dispose: () => Promise.reject(rejected) }),
      );
      scope.getAsync(Date).catch(() => {});
    }
    await sleep();
    expect(reportError.mock.calls.map(([error]) => error.errors ?? error)).toEqual([
      [thrown],
      rejected,
    ]);
  });

  test('after a constructor throws the scope works, and disposes what was built', async () => {
    const log = [];
    const Db = tracked('Db', log);
    const factory = vi.fn().mockImplementationOnce(fail).mockReturnValue('fine');
    const scope = createContainer([
      transient(Db),
      scoped(First, { deps: [Db], factory }),
    ]).createScope();
    expect(thrownBy(() => scope.get(First))).toBe(thrown);
    expect(scope.get(First)).toBe('fine');
    await scope.dispose();
    expect(log).toEqual(['+Db', '-Db', '+Db', '-Db']);
  });
});

describe('re-entrancy', () => {
  test.each(['own', 'parent'])(
    'a disposer may await the disposal of its %s scope',
    async (which) => {
      const first = vi.fn();
      const again = () => (which === 'own' ? scope : scope.parent).dispose();
      const scope = scopeWith(
        disposing(First, first),
        disposing(Second, again),
        disposing(Third, () => sleep()),
      );
      await scope.dispose();
      await scope.parent.dispose();
      expect(first).toHaveBeenCalledOnce();
    },
  );

  test('the signal aborts before any disposer, with the whole subtree closed', async () => {
    const seen = [];
    const scope = scopeWith(disposing(First, () => seen.push('disposer')));
    const sibling = scope.parent.createScope();
    scope.signal.addEventListener('abort', () =>
      seen.push(sibling.disposed, scope.parent.disposed),
    );
    await scope.parent.dispose();
    expect(seen).toEqual([true, true, 'disposer']);
    expect(sibling.signal.aborted).toBe(true);
  });

  test('disposal builds nothing', async () => {
    const log = [];
    const Db = tracked('Db', log);
    const scope = scopeWith(
      scoped(Db),
      scoped(First, { deps: [lazy(Db)], factory: (db) => ({ dispose: db }) }),
    );
    await expect(scope.dispose()).rejects.toMatchObject({ errors: [{ code: 'disposed' }] });
    expect(log).toEqual([]);
  });

  test('a factory that ends its own scope has its result disposed', () => {
    const dispose = vi.fn();
    const scope = createContainer([
      scoped(First, {
        deps: [ownerScope],
        factory: (owner) => (void owner.dispose(), {}),
        dispose,
      }),
    ]).createScope();
    expect(thrownBy(() => scope.get(First)).code).toBe('disposed');
    expect(dispose).toHaveBeenCalledOnce();
  });
});

describe('memory', () => {
  const Db = tracked('Db');
  class Plain {}

  test('a disposed scope keeps no instance, and its parent does not keep it', async () => {
    const container = createContainer([scoped(Db), singleton(Plain)]);
    const provide = () => [
      singleton(First, { class: Db, eager: true, deps: [Plain] }),
      value(Second, {}),
    ];
    const scope = container.createScope({ provide: provide() });
    const refs = [Db, First, Second].map((key) => new WeakRef(scope.get(key)));
    refs.push(new WeakRef(container.createScope()));
    await Promise.all([scope.dispose(), refs.at(-1).deref().dispose()]);
    await collectGarbage();
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined, undefined]);
    expect([scope.disposed, container.disposed]).toEqual([true, false]);
  });

  test('a singleton does not keep the service that first asked for it', async () => {
    const container = createContainer([scoped(Db, { deps: [Plain] }), singleton(Plain)]);
    const scope = container.createScope();
    const ref = new WeakRef(scope.get(Db));
    await scope.dispose();
    await collectGarbage();
    expect([ref.deref(), container.disposed]).toEqual([undefined, false]);
  });

  test('a scope keeps no transient that needs no disposal', async () => {
    const container = createContainer([transient(Plain)]);
    const ref = new WeakRef(container.get(Plain));
    await collectGarbage();
    expect([ref.deref(), container.disposed]).toEqual([undefined, false]);
  });
});
