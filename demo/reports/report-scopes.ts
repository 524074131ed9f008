import { data, type LoaderFunctionArgs } from 'react-router';
import { scopeFamily, value } from 'scopewell';
import { container } from '../app/container.ts';
import { ZONES } from '../shipping/zones.ts';
import { ReportZone, SalesReport } from './sales-report.ts';

/** One scope per destination, shared by the route's loader and its page. */
export const reports = scopeFamily(container, (zone) => ({
  name: 'page',
  provide: [value(ReportZone, zone)],
}));

export function loadReport({ params: { zone }, request }: LoaderFunctionArgs): Promise<void> {
  if (zone && !Object.hasOwn(ZONES, zone)) throw data(null, { status: 404 });
  return reports.load(zone ?? 'all', [SalesReport], request.signal);
}
