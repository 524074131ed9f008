const { createContainer, currentScope, scoped, token, value, withScope } = require('scopewell');
const { inProcessLocks, Locks } = require('scopewell/lock');
const { installAsyncScopes } = require('scopewell/node');
const { Transaction, withTransaction } = require('scopewell/transaction');

test('a job takes a lock, commits and disposes its service', async () => {
  const events = [];
  class Orders {
    start() {}
    rollback() {}
    commit() {
      events.push('committed');
    }
    dispose() {
      events.push('disposed');
    }
  }
  await withScope(createContainer([inProcessLocks(), scoped(Orders)]), async (job) => {
    await job.get(Locks).acquire('orders');
    await withTransaction(job, ({ scope, complete }) => {
      scope.get(Transaction).enlist(scope.get(Orders));
      return complete();
    });
  });
  expect(events).toEqual(['committed', 'disposed']);
});

test('the ambient scope follows await', async () => {
  const undo = installAsyncScopes();
  const User = token('User');
  const container = createContainer([]);
  const later = () =>
    new Promise((resolve) => setTimeout(resolve)).then(() => currentScope().get(User));
  const as = (user) => withScope(container, later, { provide: [value(User, user)] });
  expect(await Promise.all([as('Ann'), as('Bob')])).toEqual(['Ann', 'Bob']);
  undo();
});
