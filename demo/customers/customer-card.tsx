import type { ReactNode } from 'react';
import { OrderTable } from '../orders/order-table.tsx';
import { QuotePanel } from '../shipping/quote-panel.tsx';
import { ZONES } from '../shipping/zones.ts';
import type { Customer, Order } from '../storage/schema.ts';

const SAMPLE_PARCEL_GRAMS = 2000;

interface CustomerCardProps {
  readonly customer: Customer;
  readonly orders: readonly Order[];
}

export function CustomerCard({ customer: { name, zone }, orders }: CustomerCardProps): ReactNode {
  return (
    <section aria-label={name} className="card">
      <header>
        <h2>{name}</h2>
        <span className="muted">{ZONES[zone]}</span>
      </header>
      <div className="card-body">
        {orders.length ? (
          <OrderTable orders={orders} />
        ) : (
          <p className="empty">No orders from this customer.</p>
        )}
        <QuotePanel parcel={{ zone, grams: SAMPLE_PARCEL_GRAMS }} />
      </div>
    </section>
  );
}
