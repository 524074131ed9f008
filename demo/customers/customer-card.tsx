import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { StatusBadge } from '../orders/status-badge.tsx';
import { totalOf } from '../orders/order.ts';
import { formatDay, formatMoney } from '../shared/format.ts';
import { QuotePanel } from '../shipping/quote-panel.tsx';
import { ZONES } from '../shipping/zones.ts';
import type { Customer, Order } from '../storage/schema.ts';

const PAGE = 50;
const SAMPLE_PARCEL_GRAMS = 2000;

interface CustomerCardProps {
  readonly customer: Customer;
  readonly orders: readonly Order[];
}

export function CustomerCard({ customer: { name, zone }, orders }: CustomerCardProps): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <section aria-label={name} className="card">
      <header>
        <h2>{name}</h2>
        <span className="muted">{ZONES[zone]}</span>
      </header>
      <div className="card-body">
        {orders.length ? (
          <table>
            <thead>
              <tr>
                <th scope="col">Order</th>
                <th scope="col">Placed</th>
                <th scope="col">Status</th>
                <th scope="col" className="amount">
                  Total
                </th>
              </tr>
            </thead>
            <tbody>
              {orders.slice(0, limit).map(({ id, number, placedOn, status, lines }) => (
                <tr key={id}>
                  <td>
                    <Link to={`/orders/${number}`}>#{number}</Link>
                  </td>
                  <td>{formatDay(placedOn)}</td>
                  <td>
                    <StatusBadge status={status} />
                  </td>
                  <td className="amount">{formatMoney(totalOf(lines))}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p className="empty">No orders from this customer.</p>
        )}
        {orders.length > limit && (
          <button type="button" onClick={() => setLimit(limit + PAGE)}>
            Show older orders
          </button>
        )}
        <QuotePanel parcel={{ zone, grams: SAMPLE_PARCEL_GRAMS }} />
      </div>
    </section>
  );
}
