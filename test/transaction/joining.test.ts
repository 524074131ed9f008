import {
  bindScope,
  createContainer,
  current,
  currentScope,
  optional,
  runInScope,
  scoped,
  singleton,
  token,
  verify,
  withScope,
} from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import { beginTransaction, Transaction, withTransaction } from 'scopewell/transaction';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { sleep, thrownBy } from '../support/helpers.ts';
import { Table } from './resources.ts';

const [Injected, Ambient] = [token('Injected'), token('Ambient')];
let container, rows, add;

beforeEach(() => {
  container = createContainer([
    singleton(Table),
    scoped(Injected, {
      in: 'transaction',
      deps: [Table, Transaction],
      factory: (table, transaction) => (row) => transaction.enlist(table).push(row),
    }),
    singleton(Ambient, {
      deps: [Table, current(Transaction)],
      factory: (table, transaction) => (row) => transaction().enlist(table).push(row),
    }),
  ]);
  rows = container.get(Table).rows;
  add = container.get(Ambient);
});

describe('through injection', () => {
  test('services join the transaction of their scope, one instance for each', async () => {
    await using first = beginTransaction(container);
    await using second = beginTransaction(container);
    first.scope.get(Injected)('dropped');
    second.scope.get(Injected)('kept');
    await withScope(second.scope, (scope) => scope.get(Injected)('kept too'));
    await second.complete();
    expect(rows).toEqual(['kept', 'kept too']);
  });

  test('outside a transaction there is none to inject', () => {
    const scope = container.createScope();
    expect(thrownBy(() => scope.get(Transaction)).code).toBe('missing');
    expect(scope.get(optional(Transaction))).toBeUndefined();
  });

  test('verify takes a transaction as a declared scope', () => {
    const scopes = [{ name: 'transaction', values: [Transaction], uses: [Injected, Ambient] }];
    expect(verify(container, { scopes })).toEqual([]);
  });
});

describe('through the ambient scope', () => {
  test('a singleton joins the transaction that is running', async () => {
    await withTransaction(container, ({ dispose }) => {
      add('dropped');
      return dispose();
    });
    await withTransaction(container, ({ complete }) => {
      add('kept');
      return complete();
    });
    expect(rows).toEqual(['kept']);
  });

  test('a function nests a block without being passed anything', async () => {
    const addOne = () =>
      withTransaction(currentScope(), ({ complete }) => {
        add('one');
        return complete();
      });
    await withTransaction(container, ({ dispose }) => addOne().then(dispose));
    expect(rows).toEqual([]);
    await withScope(container, addOne);
    expect(rows).toEqual(['one']);
  });

  test('after an await it is an error, unless the scope is entered again', async () => {
    await withTransaction(container, async ({ scope, complete }) => {
      const bound = bindScope(scope, add);
      await sleep();
      expect(thrownBy(() => add('lost')).code).toBe('no-scope');
      bound('bound');
      runInScope(scope, () => add('entered'));
      await complete();
    });
    expect(rows).toEqual(['bound', 'entered']);
  });

  test('on Node it follows await, and interleaved transactions each see their own', async () => {
    onTestFinished(installAsyncScopes());
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const work = (id) =>
      withTransaction(container, async ({ complete, dispose }) => {
        await sleep(id % 4);
        add(id);
        await sleep(id % 3);
        await (id % 2 ? complete() : dispose());
      });
    await Promise.all(ids.map(work));
    expect(rows.sort((a, b) => a - b)).toEqual(ids.filter((id) => id % 2));
  });
});
