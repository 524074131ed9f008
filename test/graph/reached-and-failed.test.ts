// A transient that `lazy` gives belongs to the service that has the function, whoever calls it.
import { createContainer, inject, lazy, promised, singleton, token, transient } from 'scopewell';
import { expect, test } from 'vitest';
import { sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Page, Job, Repository, Query] = ['Page', 'Job', 'Repository', 'Query'].map((name) =>
  token(name),
);

function offline() {
  throw new Error('Offline');
}

const handOn = (value) => value;

test.each([
  ['goes with a transient of the failed build', transient, ['+Connection', '-Connection']],
  ['stays with a singleton', singleton, ['+Connection']],
])('what the lazy of a dependency gave %s', (_, bind, expected) => {
  const log = [];
  const Connection = tracked('Connection', log);
  const container = createContainer([
    transient(Connection),
    bind(Repository, { deps: [lazy(Connection)], factory: handOn }),
    singleton(Page, { deps: [Repository], factory: (connect) => offline(connect()) }),
  ]);
  thrownBy(() => container.get(Page));
  expect(log).toEqual(expected);
});

test("a singleton's transient stays, also behind transients that need no disposal", async () => {
  const log = [];
  const Connection = tracked('Connection', log);
  const container = createContainer([
    transient(Connection),
    transient(Query, { deps: [Connection], factory: () => ({}) }),
    singleton(Repository, { deps: [lazy(Query)], factory: handOn }),
    transient(Job, { factory: () => ({ query: inject(Repository)() }) }),
    singleton(Page, { deps: [lazy(Job)], factory: (job) => sleep().then(job).then(offline) }),
  ]);
  await expect(container.getAsync(Page)).rejects.toThrow('Offline');
  expect(log).toEqual(['+Connection']);
});

test('a load that is asked for after the failure is not disposed under its caller', async () => {
  const Connection = tracked('Connection');
  let connect;
  const container = createContainer([
    transient(Connection, { factory: async () => new Connection() }),
    singleton(Page, {
      deps: [lazy(promised(Connection))],
      factory: (given) => offline((connect = given)),
    }),
  ]);
  thrownBy(() => container.get(Page));
  const connection = await connect();
  await sleep();
  expect(connection.disposed).toBe(false);
});
