import { createContainer, current, inject, keyed, lazy, owned, ownerScope } from 'scopewell';
import { ownerSignal, promised, runInScope, singleton, token, transient, value } from 'scopewell';
import { optional, scoped } from 'scopewell';
import { beginTransaction, Transaction, withTransaction } from 'scopewell/transaction';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
afterEach(() => void vi.unstubAllEnvs());

const [Audit, User, Locator, Later, Slow, Config] = 'Audit User Locator Later Slow Config'
  .split(' ')
  .map((name) => token(name));

function askInRequest(options) {
  const request = createContainer([
    singleton(Audit, options),
    singleton(Config, { factory: async () => 'config' }),
    transient(Locator, { factory: () => inject(ownerScope) }),
    transient(Later, { factory: () => inject(User) }),
    transient(Slow, { factory: () => inject(Config) + inject(User) }),
  ]).createScope({ provide: [value(User, 'Ann')] });
  return runInScope(request, () => request.getAsync(Audit));
}

describe("a singleton cannot keep the first request's scope", () => {
  test.each([
    ['ownerScope', ownerScope],
    ['ownerSignal', ownerSignal],
    ['owned', owned(Later)],
    ['lazy', lazy(Later)],
    ['keyed', keyed({ user: Later })],
    ['a transient that injects the scope', Locator],
    ['a transient that has yet to inject the user', promised(Slow)],
  ])('through %s', async (_, dependency) => {
    const factory = () => inject(current(dependency))();
    await expect(askInRequest({ factory })).rejects.toMatchObject({ code: 'captive' });
  });

  test('in its init', async () => {
    const options = { factory: () => inject(current(User)), init: (user) => user() };
    await expect(askInRequest(options)).rejects.toMatchObject({ code: 'captive' });
  });

  test('on the run that follows a load', async () => {
    const factory = () => inject(Config) + inject(current(User))();
    await expect(askInRequest({ factory })).rejects.toMatchObject({ code: 'captive' });
  });

  test('but may take another singleton from it', async () => {
    expect(await askInRequest({ factory: () => inject(current(promised(Config)))() })).toBe(
      'config',
    );
  });
});

test('a constructor that has waited for a load still has the ambient scope of its asker', async () => {
  const request = createContainer([
    singleton(Config, { factory: async () => 'config' }),
    scoped(Audit, { factory: () => [inject(Config), inject(current(optional(User)))()] }),
  ]).createScope({ provide: [value(User, 'Ann')] });
  expect(await runInScope(request, () => request.getAsync(Audit))).toEqual(['config', 'Ann']);
});

describe('current(Transaction) inside another transaction', () => {
  const container = createContainer([]);
  const transaction = container.get(current(Transaction));
  const inside = (work) =>
    withTransaction(container, ({ scope, complete }) =>
      Promise.resolve(work(scope)).then(complete),
    );

  test.each(['development', 'production'])('warns once of an open block, in %s', async (mode) => {
    vi.stubEnv('NODE_ENV', mode);
    await inside((scope) => {
      const inner = beginTransaction(scope, { independent: true });
      transaction();
      transaction();
      return inner.dispose();
    });
    expect(warnings).toEqual([expect.stringMatching(/outer Transaction.*runInScope\(block.scope/)]);
  });

  test('says nothing where it is clear which one is meant', async () => {
    await inside(async (scope) => {
      const joined = beginTransaction(scope);
      const inner = beginTransaction(scope, { independent: true });
      expect(runInScope(inner.scope, transaction)).toBe(inner.scope.get(Transaction));
      await inner.complete();
      runInScope(scope, transaction);
      await joined.complete();
    });
    expect(warnings).toEqual([]);
  });
});
