import { Navigate, type RouteObject } from 'react-router';
import { Loading } from '../shared/loading.tsx';
import { NotFound, PageNotLoaded } from './route-errors.tsx';
import { Shell } from './shell.tsx';

export const routes: RouteObject[] = [
  {
    Component: Shell,
    children: [
      { index: true, element: <Navigate to="/orders" replace /> },
      // The desk renders these two itself, to keep them alive while another route shows.
      { path: 'orders/:numbers?', element: null },
      { path: 'customers', element: null },
      {
        path: 'reports/:zone?',
        lazy: async () => ({
          Component: (await import('../reports/reports-route.tsx')).ReportsRoute,
          loader: (await import('../reports/report-scopes.ts')).loadReport,
        }),
        hydrateFallbackElement: <Loading what="reports" />,
        ErrorBoundary: PageNotLoaded,
      },
      { path: '*', Component: NotFound },
    ],
  },
];
