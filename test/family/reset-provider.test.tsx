// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Suspense, use } from 'react';
import { createContainer, scoped, scopeFamily, token } from 'scopewell';
import { FamilyProvider, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';

const Order = token('Order');
const Text = () => useService(Order).number;
const Wait = ({ on }) => use(on);

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

function setUp(dispose) {
  let count = 0;
  const order = scoped(Order, { factory: () => ({ number: ++count }), dispose });
  const family = scopeFamily(createContainer([order]), () => ({}));
  const loading = deferred();
  const page = (
    <Suspense>
      <FamilyProvider family={family} id="a">
        <Text />
        <Wait on={loading.promise} />
      </FamilyProvider>
    </Suspense>
  );
  return { family, loading, page };
}

test('a reset moves a provider whose first render was suspended', async () => {
  const { family, loading, page } = setUp();
  const view = await act(async () => render(page));
  await act(async () => loading.resolve());
  await act(async () => void family.reset('a'));
  expect(view.container.textContent).toBe('2');
});
