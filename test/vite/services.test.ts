// Services and transactions under the plugin, with no AsyncLocalStorage.
import * as scopewell from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import * as transaction from 'scopewell/transaction';
import { expect, onTestFinished, test } from 'vitest';
import { sleep } from '../support/helpers.ts';
import { resultOf } from './transformed.ts';

const run = (code) => resultOf(code, { ...scopewell, ...transaction, sleep });

test('what a construction starts runs in the owner, and the caller keeps its scope', async () => {
  const seen = await run(`
    const here = () => currentScope().name ?? 'root';
    const later = async () => [
      await new Promise((done) => setTimeout(() => done(here()))),
      await sleep().then(here),
      here(),
    ];
    class Cache { seen = later() }
    const Loaded = token('Loaded');
    const container = createContainer([
      singleton(Cache),
      scoped(Loaded, { in: 'page', factory: later }),
    ]);
    return withScope(container.createScope({ name: 'page' }), async (click) => {
      await sleep();
      return [await click.get(Cache).seen, await click.getAsync(Loaded), here()];
    }, { name: 'click' });`);
  expect(seen).toEqual([['root', 'root', 'root'], ['page', 'page', 'page'], 'click']);
});

test("a singleton's async factory cannot read the user of whoever asked first", async () => {
  const asking = run(`
    const [User, Greeting] = [token('User'), token('Greeting')];
    const container = createContainer([
      singleton(Greeting, { deps: [current(User)], factory: async (user) => (await sleep(), user()) }),
    ]);
    return withScope(container, (scope) => scope.getAsync(Greeting), { provide: [value(User, 'ann')] });`);
  await expect(asking).rejects.toMatchObject({ code: 'missing' });
});

test('overlapping transactions each get their own writes through a singleton', async () => {
  const committed = await run(`
    const committed = [];
    const log = { start: () => [], commit: (lines) => void committed.push(lines), rollback() {} };
    const Write = token('Write');
    const container = createContainer([
      singleton(Write, {
        deps: [current(Transaction)],
        factory: (transaction) => async (line) => {
          await sleep();
          transaction().enlist(log).push(line);
        },
      }),
    ]);
    const write = container.get(Write);
    const save = (name) => withTransaction(container, async ({ complete }) => {
      await write(name + ' order');
      await write(name + ' audit');
      if (name !== 'dropped') await complete();
      else throw new Error('Planned.');
    });
    await Promise.allSettled(['one', 'dropped', 'two'].map(save));
    return committed;`);
  expect(committed).toEqual([
    ['one order', 'one audit'],
    ['two order', 'two audit'],
  ]);
});

test('with no scope, the error names the causes that are left', () => {
  const handler =
    'There is no ambient scope. A plain event handler has none: wrap it in useHandler() or useAction(). Elsewhere, use withScope() or runInScope().';
  expect(scopewell.currentScope).toThrow(
    `${handler} It is also lost in a listener, and in a callback that a dependency calls later: use bindScope(), or name the dependency in the plugin's \`include\`.`,
  );
  onTestFinished(installAsyncScopes());
  expect(scopewell.currentScope).toThrow(
    `${handler} A listener has the scope of whoever calls it: use bindScope().`,
  );
});
