// @vitest-environment jsdom
import * as TanStack from '@tanstack/react-router';
import { FamilyProvider } from 'scopewell/react';
import { describeRouteScope, Order } from './route-scenarios.tsx';

const { createMemoryHistory, createRootRoute, createRoute, Outlet, redirect } = TanStack;

// The router scrolls after each navigation, which jsdom does not implement.
window.scrollTo = () => {};

function createRouter({ url, orders, lines, OrderPage }) {
  const root = createRootRoute();
  const under = (parent, path, options) =>
    createRoute({ getParentRoute: () => parent, path, ...options });
  const OrderRoute = () => (
    <FamilyProvider family={orders} id={order.useParams().id}>
      <OrderPage />
      <Outlet />
    </FamilyProvider>
  );
  const order = under(root, 'orders/$id', {
    loader: ({ params, abortController }) =>
      orders.load(params.id, [Order], abortController.signal),
    component: OrderRoute,
    errorComponent: () => <h1>Failed</h1>,
  });
  order.addChildren([
    under(order, 'lines', { loader: lines }),
    under(order, 'admin', { loader: () => redirect({ to: '/', throw: true }) }),
    under(order, 'broken', { loader: () => Promise.reject(new Error('Broken')) }),
  ]);
  const router = TanStack.createRouter({
    routeTree: root.addChildren([under(root, '/', { component: () => <h1>Home</h1> }), order]),
    history: createMemoryHistory({ initialEntries: [url] }),
  });
  return {
    element: <TanStack.RouterProvider router={router} />,
    navigate: (to) => router.navigate({ to }),
    back: () => router.history.back(),
    revalidate: () => router.invalidate(),
    preload: (to) => void router.preloadRoute({ to }),
  };
}

describeRouteScope(createRouter);
