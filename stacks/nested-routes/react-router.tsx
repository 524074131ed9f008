import { createBrowserRouter, Link, Outlet, useFetcher, useParams } from 'react-router';
import type { LoaderFunctionArgs } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { FamilyProvider, useScope } from 'scopewell/react';
import { requireUser } from './auth.js';
import { pages, sessions, tenants } from './families.ts';
import { Order } from './services.js';
import { Failed, Menu, OrderPage, Shell, TenantHeading } from './views.jsx';

const RouterMenu = () => (
  <Menu
    Link={Link}
    navigate={(to: string) => router.navigate(to)}
    preload={useFetcher().load}
    revalidate={() => router.revalidate()}
  />
);

const TenantLayout = () => (
  <>
    <TenantHeading />
    <Outlet />
  </>
);

const SessionRoute = () => (
  <Shell>
    <RouterMenu />
    <Outlet />
  </Shell>
);

const loader = ({ params: { tenant, id }, request: { signal } }: LoaderFunctionArgs) =>
  sessions.load(requireUser(), (session) =>
    tenants.under(session).load(tenant!, (scope) => pages.under(scope).load(id!, [Order], signal)),
  );

const TenantRoute = () => (
  <FamilyProvider family={tenants.under(useScope())} id={useParams().tenant!} fallback="Loading…">
    <TenantLayout />
  </FamilyProvider>
);

const PageRoute = () => (
  <FamilyProvider family={pages.under(useScope())} id={useParams().id!} fallback="Loading…">
    <OrderPage />
  </FamilyProvider>
);

const page = { path: ':id', loader, Component: PageRoute, ErrorBoundary: Failed };
const tenant = { path: ':tenant', Component: TenantRoute, children: [page] };
const router = createBrowserRouter([
  {
    path: '/',
    Component: SessionRoute,
    HydrateFallback: () => 'Loading…',
    ErrorBoundary: Failed,
    children: [tenant],
  },
]);

export const App = () => <RouterProvider router={router} />;
