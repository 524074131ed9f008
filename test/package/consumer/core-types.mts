import { createContainer, scoped, token } from 'scopewell';
import { Locks, webLocks } from 'scopewell/lock';
import { installAsyncScopes } from 'scopewell/node';
import { beginTransaction, Transaction } from 'scopewell/transaction';
import { Name } from './common-types.cjs';

const Count = token<number>('Count');
const container = createContainer([webLocks(), scoped(Count, { factory: () => 1 })]);

// A key from a CommonJS module keeps its type.
export const name: string = container.get(Name);

export const undo: () => void = installAsyncScopes();

export async function work(): Promise<string[]> {
  await using block = beginTransaction(container);
  await using lock = await block.scope.get(Locks).acquire('orders');
  // @ts-expect-error The types have not decayed to `any`.
  block.scope.get(Count) satisfies string;
  return block.scope.get(Transaction).enlist({
    start: () => [lock.name],
    commit: (names) => names.join(),
    rollback() {},
  });
}
