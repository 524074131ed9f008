import { data, type LoaderFunctionArgs } from 'react-router';
import { scopeFamily, value } from 'scopewell';
import { container } from '../app/container.ts';
import { Account } from '../session/account.ts';
import { sessions } from '../session/sessions.ts';
import { ZONES } from '../shipping/zones.ts';
import { ReportZone, SalesReport } from './sales-report.ts';

/** One scope per destination, shared by the route's loader and its page. */
export const reports = scopeFamily(container, (zone) => ({
  name: 'page',
  provide: [value(ReportZone, zone)],
}));

export async function loadReport({ params, request }: LoaderFunctionArgs): Promise<void> {
  if (params.zone && !Object.hasOwn(ZONES, params.zone)) throw data(null, { status: 404 });
  const role = container.get(Account).store.getState();
  // The sign-in page is shown first. After that the page loads the report itself.
  if (!role) return;
  await sessions.load(
    role,
    (session) => reports.under(session).load(params.zone ?? 'all', [SalesReport], request.signal),
    request.signal,
  );
}
