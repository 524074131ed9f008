import { createContainer, ScopeError } from 'scopewell';
import { beginTransaction, Transaction, TransactionError } from 'scopewell/transaction';
import { beforeEach, describe, expect, test } from 'vitest';
import { deferred, sleep, thrownBy } from '../support/helpers.ts';
import { rejectionOf, resource, throwing } from './resources.ts';

const boom = new Error('boom');
let log, block, transaction;

beforeEach(() => {
  log = [];
  block = beginTransaction(createContainer([]));
  transaction = block.scope.get(Transaction);
});

/** Enlists one resource per entry, and leaves the starts out of the log. */
function enlist(stepsByName) {
  const resources = Object.entries(stepsByName).map(([name, steps]) => resource(name, log, steps));
  for (const each of resources) transaction.enlist(each);
  log.length = 0;
  return resources;
}

describe('enlisting', () => {
  test('a resource starts once, and each enlist returns what its start returned', () => {
    const a = resource('a', log, { start: () => [] });
    expect(transaction.enlist(a)).toBe(transaction.enlist(a));
    expect(log).toEqual(['a.start']);
  });

  test('the other steps are called as methods, with the settled state', async () => {
    const seen = [];
    const record = function (state) {
      seen.push([this, state]);
    };
    const a = { start: async () => 'state', prepare: record, commit: record, rollback: record };
    const b = { start() {}, commit: throwing(boom), rollback() {} };
    const c = { ...a, prepare: undefined };
    expect(await transaction.enlist(a)).toBe('state');
    transaction.enlist(b);
    void transaction.enlist(c);
    await rejectionOf(block.complete());
    expect(seen).toEqual([a, a, c].map((self) => [self, 'state']));
  });

  test.for([
    [undefined, 'enlist() needs a resource. Pass an object with start, commit and rollback.'],
    [{ commit() {}, rollback() {} }, 'The resource has no start() method.'],
    [{ start() {}, rollback() {} }, 'The resource has no commit() method.'],
    [{ start() {}, commit() {} }, 'The resource has no rollback() method.'],
    [{ ...resource('a', []), prepare: true }, 'The resource has no prepare() method.'],
  ])('what is not a resource is refused: %$', ([candidate, message]) => {
    expect(thrownBy(() => transaction.enlist(candidate))).toMatchObject({
      code: 'invalid',
      message,
    });
  });

  test('a start that enlists its own resource is an error, not a loop', () => {
    const a = resource('a', log, { start: () => transaction.enlist(a) });
    expect(() => transaction.enlist(a)).toThrow('The start() of a enlists it again.');
  });

  test.for(['complete', 'dispose'])('enlisting after %s() is an error', async (end) => {
    await block[end]();
    const error = thrownBy(() => transaction.enlist(resource('a', log)));
    expect(error).toBeInstanceOf(ScopeError);
    expect(error).toMatchObject({
      code: 'disposed',
      message:
        'Transaction has ended, so no resource can enlist. Await all the work before complete(), or begin an independent transaction.',
    });
    expect(log).toEqual([]);
  });

  test('a prepare cannot enlist another resource', async () => {
    enlist({ a: { prepare: () => transaction.enlist(resource('b', log)) } });
    expect((await rejectionOf(block.complete())).cause.code).toBe('disposed');
    expect(log).toEqual(['a.prepare', 'a.rollback']);
  });
});

describe('committing', () => {
  test('all prepare before any commits, in the order of enlisting', async () => {
    enlist({ a: {}, b: {} });
    await block.complete();
    await block.dispose();
    expect(log).toEqual(['a.prepare', 'b.prepare', 'a.commit', 'b.commit']);
  });

  test('each async step is awaited before the next begins', async () => {
    const [start, prepare, commit] = [deferred(), deferred(), deferred()];
    enlist({
      a: { prepare: () => prepare.promise, commit: () => commit.promise },
      b: { start: () => start.promise },
    });
    const outcome = block.complete();
    const seen = [];
    for (const step of [start, prepare, commit]) {
      await sleep();
      seen.push(log.splice(0));
      step.resolve();
    }
    await outcome;
    expect([...seen, log]).toEqual([[], ['a.prepare'], ['b.prepare', 'a.commit'], ['b.commit']]);
  });

  test('completing twice is an error, and commits once', async () => {
    enlist({ a: {} });
    const first = block.complete();
    await expect(block.complete()).rejects.toMatchObject({
      code: 'invalid',
      message: 'complete() was called twice on one block.',
    });
    await first;
    expect(log).toEqual(['a.prepare', 'a.commit']);
  });

  test.for([
    ['complete', ['a.start', 'a.prepare', 'a.commit']],
    ['dispose', ['a.start', 'a.rollback']],
  ])('a start that calls %s() gets its outcome too', async ([end, steps]) => {
    const ending = deferred();
    transaction.enlist(resource('a', log, { start: () => ending.resolve(block[end]()) }));
    await ending.promise;
    expect(log).toEqual(steps);
  });
});

describe.for([
  ['throws', throwing(boom)],
  ['rejects', () => Promise.reject(boom)],
])('a step that %s', ([, fail]) => {
  test('in start rules out the commit, also when the work catches the error', async () => {
    const [a] = enlist({ a: {} });
    const b = resource('b', log, { start: fail });
    const enlistB = async () => transaction.enlist(b);
    await expect(enlistB()).rejects.toBe(boom);
    await expect(enlistB()).rejects.toBe(boom);
    expect(await rejectionOf(block.complete())).toMatchObject({
      message: 'Transaction did not commit: b failed to start (boom).',
      cause: boom,
      rolledBack: [a],
    });
    expect(log).toEqual(['b.start', 'a.rollback']);
  });

  test('in prepare rolls everything back, newest first', async () => {
    const [a, b, c] = enlist({ a: {}, b: { prepare: fail }, c: {} });
    const error = await rejectionOf(block.complete());
    await block.dispose();
    expect(error).toBeInstanceOf(TransactionError);
    expect(error).toMatchObject({
      name: 'TransactionError',
      code: 'rolled-back',
      message: 'Transaction did not commit: b failed to prepare (boom).',
      cause: boom,
      committed: [],
      rolledBack: [c, b, a],
      failedRollbacks: [],
    });
    expect(log).toEqual(['a.prepare', 'b.prepare', 'c.rollback', 'b.rollback', 'a.rollback']);
  });

  test('in commit rolls back the rest, and reports which committed', async () => {
    const [a, b, c] = enlist({ a: {}, b: { commit: fail }, c: {} });
    expect(await rejectionOf(block.complete())).toMatchObject({
      code: 'partly-committed',
      message: 'Transaction did not commit in full: b failed to commit (boom). Committed: a.',
      cause: boom,
      committed: [a],
      rolledBack: [c, b],
    });
    await block.dispose();
    expect(log.slice(3)).toEqual(['a.commit', 'b.commit', 'c.rollback', 'b.rollback']);
  });

  test('in rollback does not stop the other rollbacks', async () => {
    const [a, b, c] = enlist({ a: {}, b: { rollback: fail }, c: { prepare: fail } });
    expect(await rejectionOf(block.complete())).toMatchObject({
      code: 'rollback-failed',
      message: 'Transaction did not commit: c failed to prepare (boom). The rollback of b failed.',
      rolledBack: [c, a],
      failedRollbacks: [{ resource: b, error: boom }],
    });
    await expect(block.dispose()).resolves.toBeUndefined();
  });

  test('in the rollback of a disposal fails that disposal, with the report', async () => {
    const [a, b] = enlist({ a: {}, b: { rollback: fail } });
    expect((await rejectionOf(block.dispose())).errors).toMatchObject([
      { code: 'rollback-failed', rolledBack: [a], failedRollbacks: [{ resource: b, error: boom }] },
    ]);
  });
});

test('a resource without a name is numbered in messages', async () => {
  enlist({ a: {} });
  transaction.enlist({ start() {}, commit: throwing(boom), rollback() {} });
  await expect(block.complete()).rejects.toThrow('resource 2 failed to commit');
});
