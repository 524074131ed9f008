// A disposer's first call of a `lazy` function, for services that are still loading.
import { all, createContainer, lazy, promised, scoped, singleton, token } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';

const [Log, Outbox] = [token('Log'), token('Outbox')];

/** A scope whose one service is the function of `lazy(dependency)`, and is disposed by `dispose`. */
function scopeWith(bindings, dependency, dispose = (reach) => reach()) {
  const outbox = scoped(Outbox, { deps: [lazy(dependency)], factory: (reach) => reach, dispose });
  const scope = createContainer([bindings, outbox]).createScope();
  scope.get(Outbox);
  return scope;
}

test('it waits for a list of singletons that have to load', async () => {
  const logs = ['file', 'network'].map((name) => singleton(Log, { factory: async () => name }));
  let given;
  await scopeWith(logs, promised(all(Log)), async (reach) => (given = await reach())).dispose();
  expect(given).toEqual(['file', 'network']);
});

test('it builds nothing of a list that it cannot give whole', async () => {
  const factory = vi.fn();
  const scope = scopeWith([singleton(Log, { factory }), scoped(Log, { factory })], all(Log));
  await expect(scope.dispose()).rejects.toMatchObject({ errors: [{ code: 'disposed' }] });
  expect(factory).not.toHaveBeenCalled();
});

test('a load of an owner that is closing too is disposed, as it will never be ready', async () => {
  const { parent } = scopeWith([singleton(Log, { factory: sleep })], Log);
  parent.getAsync(Log).catch(() => {});
  await expect(parent.dispose()).rejects.toMatchObject({ errors: [{ code: 'disposed' }] });
});
