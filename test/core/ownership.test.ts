import { createContainer, owned, scoped, singleton, token, value } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';

const [First, Second] = [token('First'), token('Second')];

test.each([
  ['plain object', (dispose) => ({ dispose })],
  ['frozen object', (dispose) => Object.freeze({ dispose })],
  ['function', (dispose) => Object.assign(() => {}, { dispose })],
  ['proxy', (dispose) => new Proxy({ dispose }, {})],
])('a %s that two containers hand out is disposed once, and looks untouched', async (_, make) => {
  const dispose = vi.fn();
  const shared = make(dispose);
  const keys = Reflect.ownKeys(shared);
  const [one, other] = [First, Second].map((key) => {
    const container = createContainer([singleton(key, { factory: () => shared })]);
    container.get(key);
    return container;
  });
  await other.dispose();
  expect(dispose).not.toHaveBeenCalled();
  await one.dispose();
  expect(dispose).toHaveBeenCalledOnce();
  expect(Reflect.ownKeys(shared)).toEqual(keys);
});

test('an object that inherits from a disposable one is disposed in its own right', async () => {
  const dispose = vi.fn();
  const scope = createContainer([
    scoped(First, { factory: () => ({ dispose }) }),
    scoped(Second, { deps: [First], factory: (first) => Object.create(first) }),
  ]).createScope();
  scope.get(Second);
  await scope.dispose();
  expect(dispose).toHaveBeenCalledTimes(2);
});

test('a value is not disposed by a factory that hands it out before anyone has asked for it', async () => {
  const socket = { dispose: vi.fn() };
  const container = createContainer([
    value(First, socket),
    singleton(Second, { factory: () => socket }),
  ]);
  container.get(Second);
  await container.dispose();
  expect(socket.dispose).not.toHaveBeenCalled();
});

test('a service that passes itself as a value while it is built is still disposed', async () => {
  const Row = tracked('Row');
  class Table extends tracked('Table') {
    constructor(openRow) {
      super();
      this.row = openRow(this);
    }
  }
  const scope = createContainer([
    scoped(Table, { deps: [owned(Row, First)] }),
    scoped(Row, { deps: [First] }),
  ]).createScope();
  const table = scope.get(Table);
  await table.row.dispose();
  expect(table.disposed).toBe(false);
  await scope.dispose();
  expect(table.disposed).toBe(true);
});

test('a value may be a proxy that throws for what it lacks', () => {
  const env = new Proxy(
    { url: '/api' },
    {
      get(target, name) {
        if (name in target) return target[name];
        throw new Error(`No variable ${String(name)}`);
      },
    },
  );
  expect(createContainer([value(First, env)]).get(First).url).toBe('/api');
});

test('a pooled object that reaches its next borrower too late goes back to the pool', async () => {
  const connection = {};
  const release = vi.fn();
  const turn = deferred();
  const loans = [connection, turn.promise];
  const container = createContainer([
    scoped(First, { factory: () => loans.shift(), dispose: release }),
  ]);
  const [one, other] = [container.createScope(), container.createScope()];
  one.get(First);
  const late = other.getAsync(First);
  await other.dispose();
  await one.dispose();
  turn.resolve(connection);
  await expect(late).rejects.toMatchObject({ code: 'disposed' });
  expect(release.mock.calls).toEqual([[connection], [connection]]);
});
