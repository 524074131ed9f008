// @vitest-environment jsdom
// The recipe of docs/neighbours.md.
import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { cleanup, render, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { createContainer, scoped } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';

afterEach(cleanup);

const container = createContainer([
  scoped(QueryClient, {
    in: 'page',
    factory: () => new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } }),
    dispose: (client) => client.clear(),
  }),
]);

function Queries({ children }) {
  return <QueryClientProvider client={useService(QueryClient)}>{children}</QueryClientProvider>;
}

const Orders = ({ queryFn }) => <p>{useQuery({ queryKey: ['orders'], queryFn }).data}</p>;

const Page = ({ children }) => (
  <ScopeProvider container={container} name="page">
    <Queries>{children}</Queries>
  </ScopeProvider>
);

function Capture({ into }) {
  into.client = useService(QueryClient);
  return null;
}

test('two pages keep the same query apart, and closing one clears only its cache', async () => {
  const [left, right] = ['left', 'right'].map((name) => {
    const seen = {};
    const page = (
      <Page>
        <Orders queryFn={async () => name} />
        <ScopeProvider name="form">
          <Capture into={seen} />
        </ScopeProvider>
      </Page>
    );
    return { ...render(page, { wrapper: StrictMode }), seen };
  });
  await screen.findByText('left');
  await screen.findByText('right');
  expect(left.seen.client.getQueryData(['orders'])).toBe('left');
  left.unmount();
  expect(left.seen.client.getQueryCache().getAll()).toEqual([]);
  expect(right.seen.client.getQueryData(['orders'])).toBe('right');
});

test('closing a page aborts a prefetch that a service started', () => {
  const seen = {};
  const { unmount } = render(
    <Page>
      <Capture into={seen} />
    </Page>,
    { wrapper: StrictMode },
  );
  const aborted = vi.fn();
  const queryFn = ({ signal }) => (signal.addEventListener('abort', aborted), deferred().promise);
  void seen.client.prefetchQuery({ queryKey: ['orders'], queryFn });
  unmount();
  expect(aborted).toHaveBeenCalledTimes(1);
});
