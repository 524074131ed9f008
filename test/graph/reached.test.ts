// What a service has reached lazily stays usable until that service is disposed.
import { once } from 'node:events';
import {
  createContainer,
  inject,
  keyed,
  lazy,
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
import { expect, test, vi } from 'vitest';
import { collectGarbage, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Outbox, Parent] = [token('Outbox'), token('Parent')];

function database(bind = scoped) {
  const log = [];
  const Pool = tracked('Pool', log);
  class Db extends tracked('Db', log) {
    write = () => log.push(this.disposed || this.deps[0].disposed ? 'lost' : 'written');
  }
  return { log, Db, bindings: [bind(Pool), bind(Db, { deps: [Pool] })] };
}

const reachers = {
  lazy: (Db) => inject(lazy(Db)),
  keyed: (Db) => inject(keyed({ db: Db })).bind(undefined, 'db'),
  'lazy(keyed)': (Db) =>
    (
      (pick) => () =>
        pick()('db')
    )(inject(lazy(keyed({ db: Db })))),
  'keyed(lazy)': (Db) =>
    (
      (pick) => () =>
        pick('db')()
    )(inject(keyed({ db: lazy(Db) }))),
  'lazy(promised)': (Db) => inject(lazy(promised(Db))),
};

test.each(
  Object.keys(reachers).flatMap((how) => [
    [how, 'its own scope', scoped],
    [how, 'the container', singleton],
  ]),
)('a disposer flushes through %s to a service of %s', async (how, _, bind) => {
  const { log, Db, bindings } = database(bind);
  const container = createContainer([
    bindings,
    scoped(Outbox, {
      factory: () => ({ db: reachers[how](Db) }),
      dispose: async ({ db }) => (await sleep(), await db()).write(),
    }),
  ]);
  await container.createScope().get(Outbox).db();
  await container.dispose();
  expect(log).toEqual(['+Pool', '+Db', 'written', '-Db', '-Pool']);
});

test('so does one whose dependency, with no disposer itself, holds the lazy', async () => {
  const { log, Db, bindings } = database();
  class Repository {
    db = inject(lazy(Db));
  }
  const scope = createContainer([
    bindings,
    transient(Repository),
    scoped(Outbox, {
      factory: () => ({ repository: inject(lazy(Repository)) }),
      dispose: (outbox) => outbox.used.db().write(),
    }),
  ]).createScope();
  const outbox = scope.get(Outbox);
  (outbox.used = outbox.repository()).db();
  await scope.dispose();
  expect(log).toEqual(['+Pool', '+Db', 'written', '-Db', '-Pool']);
});

test('what was never reached is not built during disposal, and nothing is given after it', async () => {
  const { log, Db, bindings } = database();
  const container = createContainer([
    bindings,
    scoped(Outbox, { factory: () => ({ db: inject(lazy(Db)) }), dispose: ({ db }) => db() }),
  ]);
  const [unused, used] = [container.createScope(), container.createScope()];
  unused.get(Outbox);
  await expect(unused.dispose()).rejects.toMatchObject({ errors: [{ code: 'disposed' }] });
  expect(log).toEqual([]);
  const { db } = used.get(Outbox);
  db();
  await used.dispose();
  expect(thrownBy(db).code).toBe('disposed');
});

test('in a cycle the later service goes first, and the other lazy ones still last', async () => {
  const { log, Db, bindings } = database();
  const Child = tracked('Child', log);
  const scope = createContainer([
    bindings,
    scoped(Child, { deps: [Outbox] }),
    scoped(Outbox, {
      factory: () => ({ child: inject(lazy(Child)), db: inject(lazy(Db)) }),
      dispose: ({ child, db }) => (log.push(thrownBy(child).code), db().write()),
    }),
  ]).createScope();
  scope.get(Outbox).child();
  scope.get(Outbox).db();
  await scope.dispose();
  expect(log.slice(3)).toEqual(['-Child', 'disposed', 'written', '-Db', '-Pool']);
});

test.each([
  ['owned', () => inject(owned(Parent, Parent))],
  [
    'a child scope',
    () => {
      const scope = inject(ownerScope);
      return (parent) => scope.createScope({ provide: [value(Parent, parent)] });
    },
  ],
])('an object that its async factory hands to %s after an await is disposed', async (_, opener) => {
  const dispose = vi.fn();
  const factory = async () => {
    const open = opener();
    await sleep();
    const table = { dispose };
    open(table);
    return table;
  };
  const container = createContainer([singleton(Outbox, { factory })]);
  await container.getAsync(Outbox);
  await container.dispose();
  expect(dispose).toHaveBeenCalledOnce();
});

test("any number of services listen to ownerSignal without Node's leak warning", async () => {
  const signal = createContainer([]).get(ownerSignal);
  const warning = once(process, 'warning');
  for (let i = 0; i < 50; i++) signal.addEventListener('abort', () => {});
  process.emitWarning('The first warning');
  expect((await warning)[0].message).toBe('The first warning');
});

test.each([
  ['no disposer', undefined],
  ['a disposer each', () => {}],
])(
  'what was reached stays usable behind two services that have each other and %s',
  async (_, dispose) => {
    const { log, Db, bindings } = database();
    const [Page, Left, Right, Slow] = ['Page', 'Left', 'Right', 'Slow'].map((name) => token(name));
    const scope = createContainer([
      bindings,
      scoped(Outbox, { deps: [lazy(Db)], factory: (db) => ({ db, dispose: () => db().write() }) }),
      scoped(Slow, { factory: sleep }),
      scoped(Left, {
        deps: [ownerScope, Outbox],
        factory: (owner) => ({ right: owner.getAsync(Right) }),
        dispose,
      }),
      scoped(Right, { deps: [Slow], factory: () => ({ left: inject(Left) }), dispose }),
      scoped(Page, { class: tracked('Page', log), deps: [Left] }),
    ]).createScope();
    await scope.get(Page).deps[0].right;
    scope.get(Outbox).db();
    log.length = 0;
    await scope.dispose();
    expect(log).toEqual(['-Page', 'written', '-Db', '-Pool']);
  },
);

/** A service that reaches a transient, which begins to load another and does not wait for it. */
function loadingBehindReached(factory) {
  const [Job, Upload] = [token('Job'), token('Upload')];
  const dispose = (outbox) => outbox.onDispose?.();
  return createContainer([
    transient(Upload, { factory: () => sleep().then(factory) }),
    transient(Job, {
      deps: [ownerScope],
      factory: (owner) => ({ upload: owner.getAsync(Upload) }),
    }),
    scoped(Outbox, { deps: [lazy(Job)], factory: (newJob) => ({ newJob }), dispose }),
  ]).createScope();
}

test('a transient that was still loading when it was reached outlasts the service', async () => {
  const log = [];
  const scope = loadingBehindReached(() => ({ dispose: () => log.push('-Upload') }));
  scope.get(Outbox).onDispose = () => log.push('-Outbox');
  await scope.get(Outbox).newJob().upload;
  await scope.dispose();
  expect(log).toEqual(['-Outbox', '-Upload']);
});

test.each([
  ['needs no disposal', () => ({})],
  ['fails', () => Promise.reject(new Error('Offline'))],
])('a transient that was still loading is let go if it %s', async (_, factory) => {
  const scope = loadingBehindReached(factory);
  const ref = await (async () => {
    const outcome = scope.get(Outbox).newJob().upload;
    return new WeakRef(await outcome.catch((error) => error));
  })();
  await collectGarbage();
  expect([ref.deref(), scope.disposed]).toEqual([undefined, false]);
});
