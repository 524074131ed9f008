import { afterEach, assert, beforeAll, beforeEach, expect, test } from 'vitest';
import { siteInEngine } from '../support/engines/index.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteInEngine(async () => {
  const entry = new URL('fixtures/indexed-db.ts', import.meta.url);
  return serve({ '/main.js': await bundle(entry) });
});

let tab;

/** Runs a function in the page, with what `setUp` gave as its first argument. */
const inApp = (run, argument) => tab.evaluate(`(${run})(window.app, ${JSON.stringify(argument)})`);

beforeAll(async () => {
  tab = await site.open('window.setUp');
});

beforeEach(() => tab.evaluate(async () => void (window.app = await window.setUp())));

afterEach(async () => assert.deepEqual(await tab.problems(), []));

/** The ids of the stored orders, and those of the stored lines. */
const stored = () => inApp(({ stored }) => stored());

test('a native transaction ends across an unrelated await, which is why writes are staged', async () => {
  const error = await inApp(async ({ db }) => {
    const { store } = db.transaction('orders', 'readwrite');
    await fetch('/');
    try {
      return await store.add({ id: 1 });
    } catch (error) {
      return error.name;
    }
  });
  expect(error).toMatch(/TransactionInactiveError|InvalidStateError/);
});

test('writes to two stores, made across an await, appear together at the commit', async () => {
  const before = await inApp(({ withTransaction, page, place, stored }) =>
    withTransaction(page, async ({ scope, complete }) => {
      await place(scope, 1);
      const before = await stored();
      await complete();
      return before;
    }),
  );
  expect(before).toEqual([[], []]);
  expect(await stored()).toEqual([[1], [1]]);
});

test('a throw, a return without complete() and a disposal store nothing', async () => {
  await inApp(async ({ beginTransaction, withTransaction, page, place }) => {
    await withTransaction(page, async ({ scope }) => {
      await place(scope, 1);
      throw new Error('boom');
    }).catch(() => {});
    await withTransaction(page, ({ scope }) => place(scope, 2));
    await place(beginTransaction(page).scope, 3);
    await page.dispose();
  });
  expect(await stored()).toEqual([[], []]);
});

test.for([
  ['ConstraintError', { id: 1 }],
  ['DataError', { withoutId: true }],
])('a %s in the last write undoes the earlier ones', async ([cause, line]) => {
  const report = await inApp(async ({ withTransaction, page, place }, line) => {
    const save = (id, line) =>
      withTransaction(page, ({ scope, complete }) => place(scope, id, line).then(complete));
    await save(1);
    return save(2, line).catch(({ code, message, cause }) => [code, message, cause.name]);
  }, line);
  expect(report).toEqual([
    'rolled-back',
    expect.stringMatching(/^Transaction did not commit: IndexedDB failed to commit \(.+\)\.$/),
    cause,
  ]);
  expect(await stored()).toEqual([[1], [1]]);
});

test.for([
  ['prepare', [], [[], []]],
  ['commit', ['IndexedDB'], [[1], [1]]],
])('when a later resource fails to %s, the report matches the database', async (row) => {
  const [step, committed, rows] = row;
  const reported = await inApp(
    ({ withTransaction, Transaction, page, place }, step) =>
      withTransaction(page, async ({ scope, complete }) => {
        await place(scope, 1);
        const fail = () => Promise.reject(new Error('offline'));
        scope.get(Transaction).enlist({ start() {}, commit() {}, rollback() {}, [step]: fail });
        await complete();
      }).catch((error) => error.committed.map(({ name }) => name)),
    step,
  );
  expect(reported).toEqual(committed);
  expect(await stored()).toEqual(rows);
});

test('a nested block that gives up stores nothing, except in an independent one', async () => {
  const code = await inApp(({ withTransaction, page, place }) =>
    withTransaction(page, async ({ scope, complete }) => {
      await place(scope, 1);
      await withTransaction(scope, (inner) => place(inner.scope, 2));
      await withTransaction(scope, (own) => place(own.scope, 3).then(own.complete), {
        independent: true,
      });
      await complete();
    }).catch((error) => error.code),
  );
  expect(code).toBe('rolled-back');
  expect(await stored()).toEqual([[3], [3]]);
});

test('concurrent transactions store only their own writes', async () => {
  await inApp(({ withTransaction, page, place }) =>
    Promise.all(
      [1, 2, 3, 4, 5, 6].map((id) =>
        withTransaction(page, async ({ scope, complete }) => {
          await place(scope, id);
          if (id % 2) await complete();
        }),
      ),
    ),
  );
  const odd = [1, 3, 5];
  expect(await stored()).toEqual([odd, odd]);
});
