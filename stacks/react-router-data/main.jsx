import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link, Outlet, redirect } from 'react-router';
import { useFetcher, useParams, useRevalidator } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { scopeFamily, value } from 'scopewell';
import { FamilyProvider } from 'scopewell/react';
import { Failed, Home, Lines, Menu, OrderPage } from './order-desk/pages.jsx';
import { container, Order, OrderId, timeout } from './order-desk/services.js';

const pageOf = (id) => ({ name: 'page', provide: [value(OrderId, id)] });
const orders = scopeFamily(container, pageOf, { timeout });

const OrderRoute = () => (
  <FamilyProvider family={orders} id={useParams().id}>
    <OrderPage>
      <Outlet />
    </OrderPage>
  </FamilyProvider>
);

const Shell = () => (
  <>
    <Menu Link={Link} preload={useFetcher().load} revalidate={useRevalidator().revalidate} />
    <Outlet />
  </>
);

const order = {
  path: 'orders/:id',
  loader: ({ params, request }) => orders.load(params.id, [Order], request.signal),
  Component: OrderRoute,
  ErrorBoundary: Failed,
  children: [
    { path: 'lines', Component: Lines },
    { path: 'admin', loader: () => redirect('/') },
  ],
};

const router = createBrowserRouter([
  {
    Component: Shell,
    HydrateFallback: () => 'Loading…',
    children: [{ index: true, Component: Home }, order],
  },
]);

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
