import { useState, type ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { OrderList } from '../orders/order-list.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import { formatCount, formatMoney } from '../shared/format.ts';
import { Page } from '../shared/page.tsx';
import { SearchBox } from '../shared/search-box.tsx';
import { matches } from '../shared/text.ts';
import { OutageToggle } from '../shipping/outage-toggle.tsx';
import { ZONES } from '../shipping/zones.ts';
import type { Order } from '../storage/schema.ts';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { CustomerCard } from './customer-card.tsx';
import { CustomerList } from './customer-list.ts';

export function CustomersPage(): ReactNode {
  return (
    <Page title="Customers" tools={<OutageToggle />}>
      <StaleNotice of={CustomerList} />
      <Customers />
    </Page>
  );
}

function Customers(): ReactNode {
  const { data: customers } = useServiceState(CustomerList);
  const { data: orders } = useServiceState(OrderList);
  const [query, setQuery] = useState('');
  const [picked, setPicked] = useState<string>();
  const shown = customers.filter(({ name, zone }) => matches(`${name} ${ZONES[zone]}`, query));
  const current = shown.find(({ name }) => name === picked) ?? shown[0];
  const ordersOf = (name: string): Order[] => orders.filter((order) => order.customer === name);

  return (
    <div className="split">
      <section aria-label="All customers" className="card picker">
        <div className="picker-tools">
          <SearchBox label="Search customers" value={query} onChange={setQuery} />
        </div>
        <ul>
          {shown.map(({ name, zone }) => (
            <li key={name}>
              <button
                type="button"
                aria-current={name === current?.name}
                onClick={() => setPicked(name)}
              >
                <strong>{name}</strong>{' '}
                <span className="amount">{formatMoney(totalOf(soldIn(ordersOf(name))))}</span>{' '}
                <span className="muted">{ZONES[zone]}</span>{' '}
                <span className="muted">{formatCount(ordersOf(name).length, 'order')}</span>
              </button>
            </li>
          ))}
        </ul>
        <div role="status">
          {!current && (
            <p className="empty">
              {customers.length
                ? 'No customer matches.'
                : 'No customers yet. Saving an order adds its customer.'}
            </p>
          )}
        </div>
      </section>
      {current && <CustomerCard customer={current} orders={ordersOf(current.name)} />}
    </div>
  );
}
