// @vitest-environment jsdom
import { act } from '@testing-library/react';
import { createMemoryRouter, Outlet, redirect, RouterProvider } from 'react-router';
import { useFetcher, useParams } from 'react-router';
import { FamilyProvider } from 'scopewell/react';
import { expect, test } from 'vitest';
import { deferred } from '../support/helpers.ts';
import { describeRouteScope, heading, Order, pass } from './route-scenarios.tsx';

function createRouter({ url, orders, lines, OrderPage, withMiddleware }) {
  let fetcher;
  function Root() {
    fetcher = useFetcher();
    return <Outlet />;
  }
  const OrderRoute = () => (
    <FamilyProvider family={orders} id={useParams().id}>
      <OrderPage />
      <Outlet />
    </FamilyProvider>
  );
  const holdForAllLoaders = ({ params, request }, next) =>
    orders.load(params.id, () => next(), request.signal);
  const order = {
    path: 'orders/:id',
    middleware: withMiddleware ? [holdForAllLoaders] : [],
    loader: ({ params, request }) => orders.load(params.id, [Order], request.signal),
    Component: OrderRoute,
    errorElement: <h1>Failed</h1>,
    children: [
      { path: 'lines', loader: lines, element: <p>Lines</p> },
      { path: 'admin', loader: () => redirect('/') },
      { path: 'broken', loader: () => Promise.reject(new Error('Broken')), element: null },
    ],
  };
  const children = [{ index: true, element: <h1>Home</h1> }, order];
  const router = createMemoryRouter(
    [{ Component: Root, hydrateFallbackElement: <h1>Starting</h1>, children }],
    { initialEntries: [url] },
  );
  return {
    element: <RouterProvider router={router} />,
    navigate: (to) => router.navigate(to),
    back: () => void router.navigate(-1),
    revalidate: () => router.revalidate(),
    preload: (to) => void fetcher.load(to),
  };
}

describeRouteScope(createRouter, (start) => {
  test('a middleware keeps the scope for however long the other loaders take', async () => {
    const slow = deferred();
    const { go, log } = await start({ withMiddleware: true, lines: () => slow.promise });
    await go('/orders/A/lines');
    await pass(60_000);
    await act(async () => slow.resolve());
    await pass();
    expect([heading(), log]).toEqual(['A', ['+A']]);
    await go('/');
    expect(log).toEqual(['+A', '-A']);
  });
});
