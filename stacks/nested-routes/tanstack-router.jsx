import { createRootRoute, createRoute, createRouter } from '@tanstack/react-router';
import { Link, Outlet, RouterProvider } from '@tanstack/react-router';
import { FamilyProvider, useScope } from 'scopewell/react';
import { requireUser } from './auth.js';
import { pages, sessions, tenants } from './families.ts';
import { Order } from './services.js';
import { Failed, Menu, OrderPage, Shell, TenantHeading } from './views.jsx';

const RouterMenu = () => (
  <Menu
    Link={Link}
    navigate={(to) => router.navigate({ to })}
    preload={(to) => router.preloadRoute({ to })}
    revalidate={() => router.invalidate({ sync: true })}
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

const loader = ({ params: { tenant, id }, abortController: { signal } }) =>
  sessions.load(requireUser(), (session) =>
    tenants.under(session).load(tenant, (scope) => pages.under(scope).load(id, [Order], signal)),
  );

const TenantRoute = () => (
  <FamilyProvider
    family={tenants.under(useScope())}
    id={tenant.useParams().tenant}
    fallback="Loading…"
  >
    <TenantLayout />
  </FamilyProvider>
);

const PageRoute = () => (
  <FamilyProvider family={pages.under(useScope())} id={page.useParams().id} fallback="Loading…">
    <OrderPage />
  </FamilyProvider>
);

const root = createRootRoute({ component: SessionRoute });
const home = createRoute({ getParentRoute: () => root, path: '/' });
const tenant = createRoute({ getParentRoute: () => root, path: '$tenant', component: TenantRoute });
const page = createRoute({
  getParentRoute: () => tenant,
  path: '$id',
  loader,
  component: PageRoute,
});

const router = createRouter({
  routeTree: root.addChildren([home, tenant.addChildren([page])]),
  defaultErrorComponent: Failed,
  defaultStaleTime: globalThis.setUp.staleTime,
});

export const App = () => <RouterProvider router={router} />;
