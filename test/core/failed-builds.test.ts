import { all, createContainer, decorate, inject, lazy, owned, promised } from 'scopewell';
import { scoped, singleton, token, transient } from 'scopewell';
import { expect, test } from 'vitest';
import { deferred, sleep, tracked } from '../support/helpers.ts';

const [Pool, Other] = [token('Pool'), token('Other')];
const fail = () => {
  throw new Error('down');
};

function withConnections(bindingsOf) {
  const log = [];
  const Connection = tracked('Connection', log);
  const container = createContainer([transient(Connection), bindingsOf(Connection, log)]);
  return { log, container, Connection };
}

const pool = (options) => singleton(Pool, options);

test.each([
  ['deps', (it) => pool({ deps: [it], factory: fail })],
  ['deps of an async factory', (it) => pool({ deps: [it], factory: async () => fail() })],
  ['inject', (it) => pool({ factory: () => fail(inject(it)) })],
  ['all', (it) => pool({ deps: [all(it)], factory: fail })],
  ['promised', (it) => pool({ deps: [promised(it)], factory: fail })],
  ['owned', (it) => pool({ deps: [owned(it)], factory: (open) => fail(open()) })],
  ['init', (it) => pool({ factory: () => ({}), init: async () => fail(inject(it)) })],
  [
    'lazy after an await',
    (it) => pool({ deps: [lazy(it)], factory: (get) => sleep().then(get).then(fail) }),
  ],
  [
    'another transient',
    (it) => [
      transient(Other, { deps: [it], factory: () => 1 }),
      pool({ deps: [Other], factory: fail }),
    ],
  ],
  [
    'a dependency before the one that fails',
    (it) => [singleton(Other, { factory: fail }), pool({ deps: [it, Other], factory: String })],
  ],
  [
    'what a failing decorator wraps',
    (it) => [transient(Pool, { deps: [it], factory: () => 1 }), decorate(Pool, fail)],
  ],
  [
    'a list whose next entry fails',
    (it) => [transient(it, { factory: fail }), pool({ deps: [all(it)], factory: String })],
  ],
])('each failed attempt disposes the transient that it took by %s', async (_, bindingsOf) => {
  const { log, container } = withConnections(bindingsOf);
  for (let i = 0; i < 3; i++) await expect(container.getAsync(Pool)).rejects.toThrow('down');
  const expected = Array(3).fill(['+Connection', '-Connection']).flat();
  expect(log).toEqual(expected);
  await container.dispose();
  expect(log).toEqual(expected);
});

test('a transient that is still loading is disposed when it arrives', async () => {
  const load = deferred();
  const { log, container } = withConnections((Connection) => [
    transient(Connection, { factory: () => load.promise.then(() => new Connection()) }),
    pool({ deps: [Connection, Other], factory: String }),
    singleton(Other, { factory: fail }),
  ]);
  expect(() => container.get(Pool)).toThrow('down');
  load.resolve();
  await sleep();
  expect(log).toEqual(['+Connection', '-Connection']);
});

test('async disposers run in order, and the owner waits for them', async () => {
  const log = [];
  const [Db, Connection, Cursor] = ['Db', 'Connection', 'Cursor'].map((name) => tracked(name, log));
  const dispose = (it) => sleep(1).then(() => it.dispose());
  const scope = createContainer([
    scoped(Db),
    transient(Connection, { deps: [Db], dispose }),
    transient(Cursor, { deps: [Connection], dispose }),
    scoped(Pool, { deps: [Cursor], factory: fail }),
  ]).createScope();
  expect(() => scope.get(Pool)).toThrow('down');
  await scope.dispose();
  expect(log.slice(3)).toEqual(['-Cursor', '-Connection', '-Db']);
});

test('what other services keep is left alone', () => {
  const { log, container } = withConnections((Connection) => [
    singleton(Other, {
      factory: () => ({ first: inject(Connection), connect: inject(lazy(Connection)) }),
    }),
    pool({ deps: [Other], factory: (other) => fail((other.second = other.connect())) }),
  ]);
  expect(() => container.get(Pool)).toThrow('down');
  expect(log).toEqual(['+Connection', '+Connection']);
});
