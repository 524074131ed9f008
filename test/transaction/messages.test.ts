import { createContainer, scoped } from 'scopewell';
import { Locks } from 'scopewell/lock';
import { Transaction, withTransaction } from 'scopewell/transaction';
import { afterEach, expect, test, vi } from 'vitest';

const resource = { name: 'Outbox', start() {}, commit() {}, rollback() {} };
const enlist = ({ scope }) => scope.get(Transaction).enlist(resource);

afterEach(() => vi.restoreAllMocks());

test.each([
  ['forgets complete()', enlist, 1],
  ['completes', (block) => (enlist(block), block.complete()), 0],
  ['gives up on purpose', (block) => (enlist(block), block.dispose()), 0],
  ['enlists nothing', () => {}, 0],
])('work that %s is warned of only if changes get lost by oversight', async (_, work, warnings) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await withTransaction(createContainer([]), work);
  expect(warn).toHaveBeenCalledTimes(warnings);
});

test('the message of a failed commit quotes its cause', async () => {
  const picky = { ...resource, prepare: () => Promise.reject(new Error('A title is required.')) };
  const saving = withTransaction(createContainer([]), ({ scope, complete }) => {
    scope.get(Transaction).enlist(picky);
    return complete();
  });
  await expect(saving).rejects.toThrow(
    'Transaction did not commit: Outbox failed to prepare (A title is required).',
  );
});

test.each([
  [Transaction, "`in: 'transaction'`"],
  [Locks, 'Add webLocks()'],
])('a missing $name says what binds it', (key, advice) => {
  class Saver {}
  const scope = createContainer([scoped(Saver, { deps: [key] })]).createScope();
  expect(() => scope.get(Saver)).toThrow(advice);
});
