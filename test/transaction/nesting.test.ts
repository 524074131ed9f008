import { createContainer, token, value, withScope } from 'scopewell';
import { beginTransaction, Transaction, withTransaction } from 'scopewell/transaction';
import { beforeEach, describe, expect, test } from 'vitest';
import { sleep, thrownBy } from '../support/helpers.ts';
import { rejectionOf, Table, throwing } from './resources.ts';

const boom = new Error('boom');
let container, table, outer;

beforeEach(() => {
  container = createContainer([]);
  table = new Table();
  outer = beginTransaction(container);
});

const write = (block, row, kind = Transaction) => block.scope.get(kind).enlist(table).push(row);

describe('a nested block', () => {
  test('joins the outer one, and only the outermost commits', async () => {
    write(outer, 'outer');
    await withScope(outer.scope, (scope) =>
      withTransaction(scope, (inner) => {
        write(inner, 'inner');
        return inner.complete();
      }),
    );
    expect(table.rows).toEqual([]);
    await outer.complete();
    expect(table.rows).toEqual(['outer', 'inner']);
  });

  test('that completed is rolled back with the outer one', async () => {
    const inner = beginTransaction(outer.scope);
    write(inner, 'inner');
    await inner.complete();
    await outer.dispose();
    expect(table.rows).toEqual([]);
  });

  test.for([
    ['ended without complete()', (scope) => beginTransaction(scope).dispose(), undefined],
    ['was still open', (scope) => beginTransaction(scope), undefined],
    ['threw (boom)', (scope) => rejectionOf(withTransaction(scope, throwing(boom))), boom],
  ])('that %s makes the outermost roll back and say why', async ([reason, nest, cause]) => {
    write(outer, 'outer');
    await nest(outer.scope);
    await beginTransaction(outer.scope).complete();
    const error = await rejectionOf(outer.complete());
    expect(error.message).toBe(`Transaction did not commit: a nested block ${reason}.`);
    expect(error.cause).toBe(cause);
    expect(error.rolledBack).toEqual([table]);
  });

  test('that fails first is the reason given', async () => {
    await rejectionOf(withTransaction(outer.scope, throwing(boom)));
    await beginTransaction(outer.scope).dispose();
    expect((await rejectionOf(outer.complete())).cause).toBe(boom);
  });

  test('cannot complete twice, and so cannot consent for another', async () => {
    const inner = beginTransaction(outer.scope);
    beginTransaction(outer.scope);
    await inner.complete();
    await expect(inner.complete()).rejects.toMatchObject({ code: 'invalid' });
    await inner.dispose();
    await expect(outer.complete()).rejects.toThrow('a nested block was still open');
  });

  test('cannot complete once it, its scope or the transaction has ended', async () => {
    const child = outer.scope.createScope();
    const [ended, orphan, late] = [outer.scope, child, outer.scope].map((scope) =>
      beginTransaction(scope),
    );
    await Promise.all([ended.dispose(), child.dispose()]);
    await expect(ended.complete()).rejects.toThrow('called on a block that has ended');
    await expect(orphan.complete()).rejects.toMatchObject({ code: 'disposed' });
    await rejectionOf(outer.complete());
    await expect(late.complete()).rejects.toThrow('so a nested block cannot complete');
  });

  test('cannot begin after the commit', async () => {
    await outer.complete();
    expect(() => beginTransaction(outer.scope)).toThrow('has ended, so no block can join it');
  });

  test('refuses a transaction that was bound by hand', () => {
    const scope = createContainer([value(Transaction, { enlist() {} })]);
    expect(thrownBy(() => beginTransaction(scope)).message).toBe(
      'Transaction is bound to something that no block began. Remove that binding: each transaction binds the key in its own scope.',
    );
  });
});

describe.for([
  ['an independent transaction', { independent: true }],
  ['a transaction of another kind', { kind: token('Audit') }],
])('%s', ([, options]) => {
  test('commits although the outer one rolls back', async () => {
    const inner = beginTransaction(outer.scope, options);
    write(outer, 'outer');
    write(inner, 'inner', options.kind);
    await inner.complete();
    await outer.dispose();
    expect(table.rows).toEqual(['inner']);
  });

  test('rolls back although the outer one commits', async () => {
    const inner = beginTransaction(outer.scope, options);
    write(outer, 'outer');
    write(inner, 'inner', options.kind);
    await inner.dispose();
    await outer.complete();
    expect(table.rows).toEqual(['outer']);
  });
});

test('inside two kinds, a block joins its own kind, and messages name the kind', async () => {
  const Audit = token('Audit');
  const audit = beginTransaction(outer.scope, { kind: Audit, name: 'audit' });
  write(audit, 'order');
  write(audit, 'entry', Audit);
  await beginTransaction(audit.scope, { kind: Audit }).dispose();
  await expect(audit.complete()).rejects.toThrow('Audit did not commit: a nested block ended');
  await outer.complete();
  expect(table.rows).toEqual(['order']);
  expect(audit.scope.name).toBe('audit');
});

test('concurrent transactions that share a resource never mix', async () => {
  const ids = Array.from({ length: 100 }, (_, id) => id);
  const work = (id) =>
    withTransaction(container, async (block) => {
      write(block, id);
      await sleep(id % 3);
      write(block, id);
      await (id % 2 ? block.complete() : block.dispose());
    });
  await Promise.all(ids.map(work));
  expect(table.rows.sort((a, b) => a - b)).toEqual(ids.flatMap((id) => (id % 2 ? [id, id] : [])));
});
