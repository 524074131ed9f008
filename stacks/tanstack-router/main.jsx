import { createRootRoute, createRoute, createRouter, redirect } from '@tanstack/react-router';
import { Link, Outlet, RouterProvider } from '@tanstack/react-router';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { scopeFamily, value } from 'scopewell';
import { FamilyProvider } from 'scopewell/react';
import { Failed, Home, Lines, Menu, OrderPage } from './order-desk/pages.jsx';
import { container, Order, OrderId, timeout } from './order-desk/services.js';

const pageOf = (id) => ({ name: 'page', provide: [value(OrderId, id)] });
const orders = scopeFamily(container, pageOf, { timeout });

const preload = (to) => router.preloadRoute({ to });
const shell = createRootRoute({
  component: () => (
    <>
      <Menu Link={Link} preload={preload} revalidate={() => router.invalidate()} />
      <Outlet />
    </>
  ),
});

const order = createRoute({
  getParentRoute: () => shell,
  path: 'orders/$id',
  loader: ({ params, abortController }) => orders.load(params.id, [Order], abortController.signal),
  component: OrderRoute,
  errorComponent: Failed,
});

function OrderRoute() {
  return (
    <FamilyProvider family={orders} id={order.useParams().id}>
      <OrderPage>
        <Outlet />
      </OrderPage>
    </FamilyProvider>
  );
}

// It redirects only once the order has loaded, so that there is a scope to leave behind.
async function refuse({ parentMatchPromise }) {
  await parentMatchPromise;
  throw redirect({ to: '/' });
}

const router = createRouter({
  routeTree: shell.addChildren([
    createRoute({ getParentRoute: () => shell, path: '/', component: Home }),
    order.addChildren([
      createRoute({ getParentRoute: () => order, path: 'lines', component: Lines }),
      createRoute({ getParentRoute: () => order, path: 'admin', loader: refuse }),
    ]),
  ]),
});

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
