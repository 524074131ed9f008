// What a failed build leaves behind is disposed in order, wherever it lives and whenever it loads.
import {
  createContainer,
  inject,
  lazy,
  owned,
  promised,
  scoped,
  token,
  transient,
} from 'scopewell';
import { expect, test } from 'vitest';
import { sleep, thrownBy } from '../support/helpers.ts';

const [Page, Report, Connection, Pool, Given] = [
  'Page',
  'Report',
  'Connection',
  'Pool',
  'Given',
].map((name) => token(name));

function offline() {
  throw new Error('Offline');
}

/** Options for a service that logs its name once it has been disposed, at once or after a pause. */
function logging() {
  const log = [];
  const quick = (name) => ({ factory: () => ({}), dispose: () => log.push(name) });
  const slow = (name) => ({ ...quick(name), dispose: () => sleep(5).then(() => log.push(name)) });
  return { log, quick, slow };
}

test('a transient in a private scope is disposed before what it needs there', () => {
  const { log, quick } = logging();
  const scope = createContainer([
    scoped(Pool, quick('Pool')),
    transient(Report, { ...quick('Report'), deps: [Pool] }),
    scoped(Page, { factory: () => offline(inject(owned(Report))()) }),
  ]).createScope();
  thrownBy(() => scope.get(Page));
  expect(log).toEqual(['Report', 'Pool']);
});

test('a private scope has ended before the transient that it was given is disposed', async () => {
  const { log, quick, slow } = logging();
  const scope = createContainer([
    transient(Connection, quick('Connection')),
    scoped(Report, { ...slow('Report'), deps: [Given] }),
    scoped(Page, { factory: () => offline(inject(owned(Report, Given))(inject(Connection))) }),
  ]).createScope();
  thrownBy(() => scope.get(Page));
  await scope.dispose();
  expect(log).toEqual(['Report', 'Connection']);
});

test('another scope waits for the disposer of a transient that the build got from it', async () => {
  const { log, quick, slow } = logging();
  const container = createContainer([
    scoped(Pool, quick('Pool')),
    transient(Report, { ...slow('Report'), deps: [Pool] }),
    scoped(Page, { factory: () => offline(other.get(Report)) }),
  ]);
  const other = container.createScope();
  thrownBy(() => container.createScope().get(Page));
  await other.dispose();
  expect(log).toEqual(['Report', 'Pool']);
});

test('a chain of 20,000 transients is disposed from its head', () => {
  const disposed = [];
  let count = 0;
  const scope = createContainer([
    transient(Report, {
      deps: [lazy(Report)],
      factory: (next) => ({ next, number: count++ }),
      dispose: ({ number }) => disposed.push(number),
    }),
    scoped(Page, {
      factory() {
        for (let report = inject(Report); count < 20_000;) report = report.next();
        offline();
      },
    }),
  ]).createScope();
  expect(thrownBy(() => scope.get(Page)).message).toBe('Offline');
  // Each was given by the `lazy` of the one before, and goes with that one.
  expect(disposed).toEqual(Array.from({ length: count }, (_, i) => i));
});

test('a transient that loads later is disposed after the one that was promised it', async () => {
  const { log, quick, slow } = logging();
  const scope = createContainer([
    transient(Connection, { ...quick('Connection'), factory: async () => ({}) }),
    transient(Report, { ...slow('Report'), deps: [promised(Connection)] }),
    scoped(Page, { deps: [Report], factory: offline }),
  ]).createScope();
  thrownBy(() => scope.get(Page));
  await expect.poll(() => log).toEqual(['Report', 'Connection']);
});

test('a failed build also waits for the private scope of a run that was given up', async () => {
  const { log, quick, slow } = logging();
  let runs = 0;
  function factory() {
    const [open, connection] = [inject(owned(Report, Given)), inject(Connection)];
    if (!runs++) open(connection);
    offline(inject(Pool));
  }
  const scope = createContainer([
    transient(Connection, quick('Connection')),
    scoped(Pool, { factory: async () => ({}) }),
    scoped(Report, { ...slow('Report'), deps: [Given] }),
    scoped(Page, { factory }),
  ]).createScope();
  await expect(scope.getAsync(Page)).rejects.toThrow('Offline');
  await scope.dispose();
  expect(log).toEqual(['Report', 'Connection']);
});
