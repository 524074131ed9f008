// Vite reads these files when it builds, so what a page shows is what it runs.
const SOURCES = import.meta.glob<string>(
  [
    '../app/{bindings.ts,kept-alive.tsx,shell.tsx}',
    '../audit/audit-log.ts',
    '../catalogue/catalogue.ts',
    '../export/{export-job,order-export}.ts',
    '../order-form/{order-access,order-closer,order-saver,save-order}.ts',
    '../orders/open-order.ts',
    '../reports/{product-orders.tsx,report-scopes.ts,reports-route.tsx,sales-report.ts}',
    '../session/{account.ts,sessions.ts,sign-out-button.tsx}',
    '../shipping/{outage,retry,shipping-quote}.ts',
    '../storage/{api,database,staged-writes}.ts',
  ],
  { query: '?raw', import: 'default', eager: true },
);

/** The text of a file in `demo/`, without its imports. */
export function sourceOf(file: string): string {
  const source = SOURCES[`../${file}`];
  if (source === undefined) throw new Error(`Add ${file} to guide/sources.ts.`);
  return source.replace(/^import [^;]*;\r?\n/gm, '').trim();
}
