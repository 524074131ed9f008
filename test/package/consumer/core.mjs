import { createContainer, scoped, withScope } from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { installAsyncScopes } from 'scopewell/node';
import { Transaction, withTransaction } from 'scopewell/transaction';

class Orders {
  start() {}
  commit() {
    console.log('committed');
  }
  rollback() {}
  dispose() {
    console.log('disposed');
  }
}

installAsyncScopes();
await withScope(createContainer([inProcessLocks(), scoped(Orders)]), async (job) => {
  await job.get(Locks).acquire('orders');
  await withTransaction(job, ({ scope, complete }) => {
    scope.get(Transaction).enlist(scope.get(Orders));
    return complete();
  });
});
