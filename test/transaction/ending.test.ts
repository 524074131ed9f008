import { createContainer, hold, scoped, token } from 'scopewell';
import { beginTransaction, Transaction, withTransaction } from 'scopewell/transaction';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, sleep, thrownBy } from '../support/helpers.ts';
import { rejectionOf, resource, throwing } from './resources.ts';

const boom = new Error('boom');
const COMMITTED = ['a.start', 'a.prepare', 'a.commit'];
const ROLLED_BACK = ['a.start', 'a.rollback'];
let log, page;

beforeEach(() => {
  log = [];
  page = createContainer([]).createScope();
});

const enlist = (scope, steps) => scope.get(Transaction).enlist(resource('a', log, steps));

describe('with await using', () => {
  test('complete() commits, and the end of the block disposes its scope', async () => {
    let scope;
    {
      await using block = beginTransaction(page);
      enlist((scope = block.scope));
      await block.complete();
    }
    expect(log).toEqual(COMMITTED);
    expect([scope.name, scope.disposed, page.disposed]).toEqual(['transaction', true, false]);
  });

  test('leaving without complete() rolls back', async () => {
    {
      await using block = beginTransaction(page);
      enlist(block.scope);
    }
    expect(log).toEqual(ROLLED_BACK);
  });

  test('a throw rolls back, and surfaces as it was thrown', async () => {
    async function work() {
      await using block = beginTransaction(page);
      enlist(block.scope);
      throw boom;
    }
    await expect(work()).rejects.toBe(boom);
    expect(log).toEqual(ROLLED_BACK);
  });
});

describe('with a callback', () => {
  test('complete() commits, and the result is returned', async () => {
    const result = await withTransaction(page, async ({ scope, complete }) => {
      enlist(scope);
      await complete();
      return scope;
    });
    expect(log).toEqual(COMMITTED);
    expect(result.disposed).toBe(true);
  });

  test('returning without complete() rolls back', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    await withTransaction(page, ({ scope }) => enlist(scope));
    warn.mockRestore();
    expect(log).toEqual(ROLLED_BACK);
  });

  test('a throw rolls back, and surfaces as it was thrown', async () => {
    const outcome = withTransaction(page, ({ scope }) => {
      enlist(scope);
      throw boom;
    });
    await expect(outcome).rejects.toBe(boom);
    expect(log).toEqual(ROLLED_BACK);
  });

  test.for([
    ['awaits', (complete) => complete()],
    ['does not await', (complete) => void complete()],
    ['catches', (complete) => complete().catch(() => {})],
  ])('a failed commit rejects when the work %s complete()', async ([, finish]) => {
    const outcome = withTransaction(page, ({ scope, complete }) => {
      enlist(scope, { commit: () => sleep().then(throwing(boom)) });
      return finish(complete);
    });
    await expect(outcome).rejects.toMatchObject({ code: 'rolled-back', cause: boom });
  });

  test('completing twice is an error', async () => {
    const outcome = withTransaction(page, ({ complete }) => complete().then(complete));
    await expect(outcome).rejects.toThrow('complete() was called twice on one block.');
  });

  test('if the work and a rollback both fail, neither error is lost', async () => {
    const stuck = new Error('stuck');
    const error = await rejectionOf(
      withTransaction(page, ({ scope }) => {
        enlist(scope, { rollback: throwing(stuck) });
        throw boom;
      }),
    );
    expect(error.cause).toBe(boom);
    expect(error.errors[0]).toBe(boom);
    expect(error.errors[1].errors[0].failedRollbacks[0].error).toBe(stuck);
  });

  test('if the work throws while its commit is failing, neither error is lost', async () => {
    const error = await rejectionOf(
      withTransaction(page, ({ scope, complete }) => {
        enlist(scope, { commit: throwing(new Error('offline')) });
        void complete();
        throw boom;
      }),
    );
    expect(error.errors).toMatchObject([boom, { code: 'rolled-back' }]);
  });
});

describe('when a scope above is disposed', () => {
  test('the transaction rolls back, and a later complete() says so', async () => {
    const block = beginTransaction(page);
    enlist(block.scope);
    await page.dispose();
    await expect(block.complete()).rejects.toMatchObject({
      code: 'rolled-back',
      message: 'Transaction did not commit: its block or scope ended before complete().',
    });
    expect(log).toEqual(ROLLED_BACK);
  });

  test('a commit under way finishes first', async () => {
    const preparing = deferred();
    const block = beginTransaction(page);
    enlist(block.scope, { prepare: () => preparing.promise });
    const outcomes = [block.complete(), page.dispose()];
    await sleep();
    expect(block.scope.signal.aborted).toBe(false);
    preparing.resolve();
    await Promise.all(outcomes);
    expect(log).toEqual(COMMITTED);
    expect(block.scope.disposed).toBe(true);
  });

  test('a resource that is still starting is rolled back once it has started', async () => {
    const starting = deferred();
    const block = beginTransaction(page);
    void enlist(block.scope, { start: () => starting.promise });
    const disposal = page.dispose();
    await sleep();
    expect(log).toEqual(['a.start']);
    starting.resolve();
    await disposal;
    expect(log).toEqual(ROLLED_BACK);
  });

  test('the rollback ends before the services of the transaction are disposed', async () => {
    const Service = token('Service');
    const factory = () => ({ dispose: () => log.push('disposed') });
    const form = page.createScope({ provide: [scoped(Service, { factory })] });
    const { scope } = beginTransaction(form);
    enlist(scope, { rollback: () => sleep().then(() => log.push('rolled back')) });
    scope.get(Service);
    await page.dispose();
    expect(log).toEqual([...ROLLED_BACK, 'rolled back', 'disposed']);
  });

  test('no transaction can begin under it', async () => {
    await page.dispose();
    expect(thrownBy(() => beginTransaction(page)).code).toBe('disposed');
  });
});

test('a block that has ended cannot commit while a hold keeps its scope open', async () => {
  const block = beginTransaction(page);
  enlist(block.scope);
  const held = hold(block.scope);
  const disposal = block.dispose();
  await expect(block.complete()).rejects.toMatchObject({ code: 'rolled-back' });
  held.dispose();
  await disposal;
  expect(log).toEqual(ROLLED_BACK);
});

test('a transaction that has ended leaves nothing in its parent', async () => {
  const state = await withTransaction(page, async ({ scope, complete }) => {
    const state = new WeakRef(enlist(scope, { start: () => ({}) }));
    await complete();
    return state;
  });
  await collectGarbage();
  expect(state.deref()).toBeUndefined();
});

test('wrong arguments are refused', async () => {
  expect(() => beginTransaction({})).toThrow('The first argument of beginTransaction() is not a');
  expect(() => beginTransaction(page, { kind: 'orders' })).toThrow('`kind` is not a key');
  await expect(withTransaction(page)).rejects.toThrow('withTransaction() needs a function to run');
  await expect(withTransaction(undefined, () => {})).rejects.toMatchObject({ code: 'invalid' });
});
