import { useMemo, useState, type ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { OrderList } from '../orders/order-list.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import { formatCount, formatMoney } from '../shared/format.ts';
import { Page } from '../shared/page.tsx';
import { SearchBox } from '../shared/search-box.tsx';
import { Toggle } from '../shared/toggle.tsx';
import { VirtualList } from '../shared/virtual-list.tsx';
import { OutageSwitch } from '../shipping/outage.ts';
import { ZONES } from '../shipping/zones.ts';
import type { Order } from '../storage/schema.ts';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { CustomerCard } from './customer-card.tsx';
import { CustomerList, CUSTOMERS, searchCustomers } from './customer-list.ts';
import { usePickedCustomer } from './use-picked-customer.ts';

export function CustomersPage(): ReactNode {
  return (
    <Page title="Customers" tools={<Toggle of={OutageSwitch}>Vendor offline on this page</Toggle>}>
      <StaleNotice of={CustomerList} />
      <StaleNotice of={OrderList} />
      <Customers />
    </Page>
  );
}

function Customers(): ReactNode {
  const { data: customers } = useServiceState(CustomerList);
  const { data: orders } = useServiceState(OrderList);
  const [query, setQuery] = useState('');
  const [picked, pick] = usePickedCustomer();
  const shown = useMemo(() => searchCustomers(customers, query), [customers, query]);
  const current = shown.find(({ name }) => name === picked) ?? shown[0];
  const grouped = useMemo(() => byCustomer(orders), [orders]);
  const ordersOf = (name: string): Order[] => grouped.get(name) ?? [];

  return (
    <div className="split">
      <section aria-label="All customers" className="card picker">
        <div className="picker-tools">
          <SearchBox label="Search customers" value={query} onChange={setQuery} />
        </div>
        <VirtualList key={query} rows={shown} keyOf={CUSTOMERS.keyOf}>
          {({ name, zone }) => (
            <button type="button" aria-current={name === current?.name} onClick={() => pick(name)}>
              <strong>{name}</strong>{' '}
              <span className="amount">{formatMoney(totalOf(soldIn(ordersOf(name))))}</span>{' '}
              <span className="muted">{ZONES[zone]}</span>{' '}
              <span className="muted">{formatCount(ordersOf(name).length, 'order')}</span>
            </button>
          )}
        </VirtualList>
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
      {current && (
        <CustomerCard key={current.name} customer={current} orders={ordersOf(current.name)} />
      )}
    </div>
  );
}

function byCustomer(orders: readonly Order[]): Map<string, Order[]> {
  const groups = new Map<string, Order[]>();
  for (const order of orders) {
    const group = groups.get(order.customer);
    if (group) group.push(order);
    else groups.set(order.customer, [order]);
  }
  return groups;
}
