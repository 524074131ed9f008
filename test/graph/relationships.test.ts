import {
  alias,
  all,
  createContainer,
  keyed,
  lazy,
  optional,
  owned,
  ownerScope,
  ownerSignal,
  promised,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { describe, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Settings, Db, Repo, Helper, Model, Logger] = [
  'Settings',
  'Db',
  'Repo',
  'Helper',
  'Model',
  'Logger',
].map((name) => tracked(name));
const [Id, Plugin, Slow] = ['Id', 'Plugin', 'Slow'].map((name) => token(name));

describe('owned', () => {
  test('a singleton gets a short-lived context of its own, while a page shares one', async () => {
    const container = createContainer([singleton(Settings, { deps: [owned(Db)] }), scoped(Db)]);
    const page = container.createScope();
    const [openDb] = page.get(Settings).deps;
    const forgotten = openDb().value;
    let used;
    {
      await using db = openDb();
      used = db.value;
    }
    expect(new Set([used, forgotten, page.get(Db)]).size).toBe(3);
    await page.dispose();
    expect([used.disposed, forgotten.disposed]).toEqual([true, false]);
    await container.dispose();
    expect(forgotten.disposed).toBe(true);
  });

  test('two singletons each have a logger that only their own graph shares', () => {
    const [Billing, Shipping] = [token('Billing'), token('Shipping')];
    const container = createContainer([
      scoped(Logger),
      scoped(Repo, { deps: [Logger] }),
      scoped(Model, { deps: [Logger, Repo] }),
      [Billing, Shipping].map((key) =>
        singleton(key, { deps: [owned(Model)], factory: (make) => make().value }),
      ),
    ]);
    const [logger, repo] = container.get(Billing).deps;
    expect(repo.deps[0]).toBe(logger);
    expect(container.get(Shipping).deps[0]).not.toBe(logger);
  });

  test('a runtime argument reaches the whole graph', () => {
    const container = createContainer([
      transient(Model, { deps: [Id, Repo] }),
      scoped(Repo, { deps: [Id] }),
    ]);
    const open = container.get(owned(Model, Id));
    expect(['a', 'b'].map((id) => open(id).value.deps)).toMatchObject([
      ['a', { deps: ['a'] }],
      ['b', { deps: ['b'] }],
    ]);
  });

  test('one resolve shares a context, and each part has a fresh helper', () => {
    const container = createContainer([
      scoped(Db),
      transient(Helper),
      transient(Repo, { deps: [Db, Helper] }),
      transient(Model, { deps: [Repo, Db, Helper] }),
    ]);
    using model = container.get(owned(Model))();
    const [repo, db, helper] = model.value.deps;
    expect(repo.deps[0]).toBe(db);
    expect(repo.deps[1]).not.toBe(helper);
  });

  test('a call that fails disposes what it had built', () => {
    const log = [];
    const Part = tracked('Part', log);
    const open = createContainer([scoped(Part), scoped(Model, { deps: [Part, Id] })]).get(
      owned(Model),
    );
    expect(thrownBy(open).code).toBe('missing');
    expect(log).toEqual(['+Part', '-Part']);
  });

  test('with promised it opens an async service', async () => {
    const db = createContainer([scoped(Db, { deps: [Id], factory: async (id) => new Db(id) })]).get(
      owned(promised(Db), Id),
    )('a');
    const opened = await db.value;
    await db.dispose();
    expect(opened).toMatchObject({ deps: ['a'], disposed: true });
  });
});

describe('choosing an implementation', () => {
  test('one consumer gets its own through a second key', () => {
    const AuditLogger = token('AuditLogger');
    const container = createContainer([
      singleton(Logger),
      singleton(AuditLogger, { class: Helper }),
      singleton(Repo, { deps: [Logger] }),
      singleton(Model, { deps: [AuditLogger] }),
    ]);
    expect(container.get(Repo).deps[0]).toBeInstanceOf(Logger);
    expect(container.get(Model).deps[0]).toBeInstanceOf(Helper);
  });

  test('keyed builds only the parser that is named, and lists the known names', () => {
    const log = [];
    const [Http, Ftp] = [tracked('Http', log), tracked('Ftp', log)];
    const parserFor = createContainer([singleton(Http), singleton(Ftp)]).get(
      keyed({ http: Http, ftp: Ftp }),
    );
    expect(parserFor('ftp')).toBeInstanceOf(Ftp);
    expect(log).toEqual(['+Ftp']);
    expect(thrownBy(() => parserFor('toString'))).toMatchObject({
      code: 'missing',
      message: 'No service is named "toString". Known names: "http", "ftp".',
    });
  });

  test('all gives every plugin from the root down, async ones settled', async () => {
    const container = createContainer([
      value(Plugin, 'a'),
      singleton(Plugin, { factory: async () => 'b' }),
    ]);
    const page = container.createScope({ provide: [scoped(Plugin, { factory: () => 'c' })] });
    expect(thrownBy(() => page.get(all(Plugin)))).toMatchObject({
      code: 'async',
      path: ['Plugin'],
    });
    expect(await page.createScope().getAsync(all(Plugin))).toEqual(['a', 'b', 'c']);
    expect([container.get(all(Plugin)), container.get(all(Id))]).toEqual([['a', 'b'], []]);
  });

  test('a list that nobody is left waiting for fails quietly, and is tried again', async () => {
    const load = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue('a');
    const page = createContainer([
      scoped(Plugin, { factory: load }),
      scoped(Plugin, { factory: () => 'b' }),
    ]).createScope();
    expect(thrownBy(() => page.get(all(Plugin))).code).toBe('async');
    await sleep();
    expect(await page.getAsync(all(Plugin))).toEqual(['a', 'b']);
  });

  test('all hands out nothing from a scope that one of its factories has ended', () => {
    const container = createContainer([singleton(Plugin, { factory: () => void page.dispose() })]);
    const page = container.createScope({ provide: [singleton(Plugin, { class: tracked('b') })] });
    page.get(Plugin);
    expect(thrownBy(() => page.get(all(Plugin))).code).toBe('disposed');
  });

  test('alias gives one instance two keys, and it is disposed once', async () => {
    const dispose = vi.fn();
    const scope = createContainer([
      scoped(Db, { factory: async () => ({}), dispose }),
      alias(Id, Db),
    ]).createScope();
    expect(await scope.getAsync(Id)).toBe(scope.get(Db));
    await scope.dispose();
    expect(dispose).toHaveBeenCalledOnce();
  });

  test('an alias hides neither a captive nor a cycle', () => {
    const container = createContainer([
      scoped(Db),
      alias(Id, Db),
      singleton(Repo, { deps: [Id] }),
      alias(Plugin, Slow),
      alias(Slow, Plugin),
    ]);
    expect(thrownBy(() => container.get(Repo))).toMatchObject({
      code: 'captive',
      path: ['Repo', 'Id', 'Db'],
    });
    expect(thrownBy(() => container.get(Slow))).toMatchObject({
      code: 'cycle',
      path: ['Slow', 'Plugin', 'Slow'],
    });
  });
});

describe('heavy, optional and cyclic dependencies', () => {
  test('lazy builds on the first call, and allows a deliberate cycle', () => {
    const log = [];
    const Heavy = tracked('Heavy', log);
    const model = createContainer([
      singleton(Model, { deps: [lazy(Heavy)] }),
      singleton(Heavy, { deps: [Model] }),
    ]).get(Model);
    expect(log).toEqual([]);
    expect(model.deps[0]().deps[0]).toBe(model);
  });

  test('transients may refer to each other lazily', () => {
    const model = createContainer([
      transient(Model, { deps: [lazy(Repo)] }),
      transient(Repo, { deps: [lazy(Model)] }),
    ]).get(Model);
    expect(model.deps[0]().deps[0]()).toBeInstanceOf(Model);
  });

  test.each([
    lazy(Repo),
    lazy(all(Repo)),
    lazy(optional(Repo)),
    promised(Repo),
    keyed({ repo: Repo }),
  ])('the captive check sees through relationship %#', (need) => {
    const scope = createContainer([
      singleton(Settings, { deps: [need] }),
      transient(Repo, { deps: [Db] }),
      scoped(Db),
    ]).createScope();
    expect(thrownBy(() => scope.get(Settings))).toMatchObject({
      code: 'captive',
      path: ['Settings', 'Repo', 'Db'],
    });
  });

  test('optional hides only the absence of its own key', () => {
    const container = createContainer([singleton(Repo, { deps: [Db] }), value(Id, 1)]);
    expect([container.get(optional(Db)), container.get(optional(Id))]).toEqual([undefined, 1]);
    expect(thrownBy(() => container.get(optional(Repo)))).toMatchObject({
      code: 'missing',
      path: ['Repo', 'Db'],
    });
  });

  test('promised lets a service start before its dependency has', async () => {
    const load = deferred();
    const container = createContainer([
      singleton(Slow, { factory: () => load.promise }),
      singleton(Model, { deps: [promised(Slow), lazy(promised(Slow))] }),
    ]);
    const [now, later] = container.get(Model).deps;
    load.resolve('loaded');
    expect([await now, await later()]).toEqual(['loaded', 'loaded']);
  });

  test.each([
    lazy,
    optional,
    all,
    owned,
    promised,
    (key) => keyed({ key }),
    (key) => alias(Id, key),
  ])('relationship %# refuses undefined', (relate) => {
    expect(thrownBy(() => relate(undefined))).toMatchObject({
      code: 'invalid',
      message: expect.stringContaining('circular import'),
    });
  });
});

test("a service is handed its owner and that scope's signal, not the asker's", async () => {
  const page = createContainer([
    scoped(Model, { in: 'page', deps: [ownerScope, ownerSignal] }),
  ]).createScope({ name: 'page' });
  const form = page.createScope();
  const [scope, signal] = form.get(Model).deps;
  await form.dispose();
  expect(scope).toBe(page);
  expect(signal.aborted).toBe(false);
  await page.dispose();
  expect(signal.aborted).toBe(true);
});

test('an owned value that was disposed is not kept by its owner', async () => {
  const container = createContainer([scoped(Db)]);
  const ref = await (async () => {
    await using db = container.get(owned(Db))();
    await sleep();
    return new WeakRef(db.value);
  })();
  await collectGarbage();
  expect([ref.deref(), container.disposed]).toEqual([undefined, false]);
});
