// @vitest-environment jsdom
import { act, render } from '@testing-library/react';
import { Suspense, use } from 'react';
import { createContainer, scoped, scopeFamily, token } from 'scopewell';
import { FamilyProvider } from 'scopewell/react';
import { watchForLeaks } from 'scopewell/testing';
import { expect, test } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';

function setUp() {
  const log = [];
  const Draft = tracked('Draft', log);
  const container = createContainer([scoped(Draft, { in: 'order', eager: true })]);
  const orders = scopeFamily(container, () => ({ name: 'order' }), { keepFor: Infinity });
  return { log, container, orders, check: watchForLeaks() };
}

test.each([
  ['is only being kept', ({ orders }) => orders.acquire('A').dispose()],
  ['waits for its page', ({ orders }) => orders.load('A', [])],
  [
    'was shown by a provider',
    ({ orders }) => render(<FamilyProvider family={orders} id="A" />).unmount(),
  ],
  [
    'is held by a render that never committed',
    async ({ orders }) => {
      const { promise } = deferred();
      const Never = () => use(promise);
      const page = (
        <FamilyProvider family={orders} id="A">
          <Never />
        </FamilyProvider>
      );
      (await act(async () => render(<Suspense>{page}</Suspense>))).unmount();
    },
  ],
  [
    'is held by a service of a kept scope',
    ({ orders, container }) => {
      const factory = () => orders.acquire('A');
      const provide = [scoped(token('Link'), { factory, eager: true })];
      return scopeFamily(container, () => ({ provide }), { keepFor: Infinity })
        .acquire('tab')
        .dispose();
    },
  ],
])('a scope that %s is no leak, and the check disposes it', async (_, arrange) => {
  const app = setUp();
  await arrange(app);
  expect(app.log).toEqual(['+Draft']);
  await app.check();
  expect(app.log).toEqual(['+Draft', '-Draft']);
});

test('a scope that still has holders is named with its id', async () => {
  const { orders, check } = setUp();
  orders.acquire('A');
  orders.acquire('A');
  await expect(check()).rejects.toThrow(
    'The test left open:\n- scope "order", whose id A has 2 holders. Dispose what acquire() gave, await load(), or unmount the provider.',
  );
});
