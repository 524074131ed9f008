// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Suspense, use, useState } from 'react';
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

test('a retry after a reset runs no disposer inside its render', async () => {
  const error = vi.spyOn(console, 'error');
  let setCount;
  function Disposals() {
    const [count, set] = useState(0);
    setCount = set;
    return `disposed ${count}, order `;
  }
  const { family, loading, page } = setUp(() => setCount((count) => count + 1));
  const view = await act(async () =>
    render(
      <>
        <Disposals />
        {page}
      </>,
    ),
  );
  await act(async () => void family.reset('a'));
  await act(async () => loading.resolve());
  expect(view.container.textContent).toBe('disposed 1, order 2');
  expect(error).not.toHaveBeenCalled();
});
