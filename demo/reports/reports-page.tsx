import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useDialogs } from 'scopewell/dialogs';
import { useServiceState } from 'scopewell/react';
import { ExportButton } from '../export/export-button.tsx';
import { OrderList } from '../orders/order-list.ts';
import { formatMoney } from '../shared/format.ts';
import { Page } from '../shared/page.tsx';
import { ZONES } from '../shipping/zones.ts';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { ProductOrders } from './product-orders.tsx';
import { SalesReport } from './sales-report.ts';

/** Loaded on the first visit, and not kept alive: leaving disposes its scope. */
export function ReportsPage(): ReactNode {
  return (
    <Page title="Reports" tools={<ExportButton />}>
      <StaleNotice of={OrderList} />
      <nav aria-label="Destinations" className="zones">
        <NavLink to="/reports" end>
          Everywhere
        </NavLink>
        {Object.entries(ZONES).map(([zone, name]) => (
          <NavLink key={zone} to={`/reports/${zone}`}>
            {name}
          </NavLink>
        ))}
      </nav>
      <Report />
    </Page>
  );
}

function Report(): ReactNode {
  const { cents, openCents, orders, products } = useServiceState(SalesReport);
  const dialogs = useDialogs();

  if (!products.length) return <p className="empty vacant">No sales to report yet.</p>;
  return (
    <>
      <dl className="figures">
        <Figure label="Sales" value={formatMoney(cents)} />
        <Figure label="Still to ship" value={formatMoney(openCents)} />
        <Figure label="Orders" value={String(orders.length)} />
      </dl>
      <section aria-label="Sales by product" className="card">
        <header>
          <h2>Sales by product</h2>
          <span className="muted">Without cancelled orders</span>
        </header>
        <div className="card-body">
          <table>
            <thead>
              <tr>
                <th scope="col">Product</th>
                <th scope="col" className="share">
                  Share
                </th>
                <th scope="col" className="amount">
                  Sold
                </th>
                <th scope="col" className="amount">
                  Sales
                </th>
              </tr>
            </thead>
            <tbody>
              {products.map(({ sku, name, ...sold }) => (
                <tr key={sku}>
                  <th scope="row">
                    <button
                      type="button"
                      className="link"
                      aria-haspopup="dialog"
                      onClick={() =>
                        void dialogs.open(ProductOrders, { sku, name }, { name: 'dialog' })
                      }
                    >
                      {name}
                    </button>
                  </th>
                  <td className="share">
                    <Share part={sold.cents} whole={cents} />
                  </td>
                  <td className="amount">{sold.quantity}</td>
                  <td className="amount">{formatMoney(sold.cents)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </section>
    </>
  );
}

function Figure({ label, value }: Readonly<Record<'label' | 'value', string>>): ReactNode {
  return (
    <div className="card">
      <dt className="muted">{label}</dt>
      <dd>{value}</dd>
    </div>
  );
}

function Share({ part, whole }: Readonly<Record<'part' | 'whole', number>>): ReactNode {
  const percent = `${Math.round((100 * part) / (whole || 1))}%`;
  return (
    <div role="img" aria-label={percent} className="bar">
      <div style={{ width: percent }} />
    </div>
  );
}
