import { useMemo, useState, type ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { OrderList } from '../orders/order-list.ts';
import { soldIn, totalOf } from '../orders/order.ts';
import { formatCount, formatMoney } from '../shared/format.ts';
import { Notice } from '../shared/notice.tsx';
import { Page } from '../shared/page.tsx';
import { SearchBox } from '../shared/search-box.tsx';
import { Toggle } from '../shared/toggle.tsx';
import { VirtualList } from '../shared/virtual-list.tsx';
import { OutageSwitch } from '../shipping/outage.ts';
import { ZONES } from '../shipping/zones.ts';
import type { Customer, Order, Zone } from '../storage/schema.ts';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { CustomerCard } from './customer-card.tsx';
import { CustomerList, searchCustomers } from './customer-list.ts';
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
  const current = picked === null ? shown[0] : customers.find(({ name }) => name === picked);
  const grouped = useMemo(() => byCustomer(orders), [orders]);
  const ordersOf = (name: string): Order[] => grouped.get(name) ?? [];

  return (
    <div className="split">
      <section aria-label="All customers" className="card picker">
        <div className="picker-tools">
          <SearchBox label="Search customers" value={query} onChange={setQuery} />
        </div>
        <VirtualList key={query} rows={shown} keyOf={nameOf}>
          {({ name, zone }) => (
            <button type="button" aria-current={name === current?.name} onClick={() => pick(name)}>
              <strong>{name}</strong> <Summary zone={zone} orders={ordersOf(name)} />
            </button>
          )}
        </VirtualList>
        <div role="status">
          {!shown.length && (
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
      {!current && picked !== null && (
        <Notice tone="warning">
          There is no customer named “<bdi>{picked}</bdi>”. Choose one from the list.
        </Notice>
      )}
    </div>
  );
}

const nameOf = ({ name }: Customer): string => name;

/** Neither the total nor the count has the cancelled orders in it. */
function Summary({ zone, orders }: { readonly zone: Zone; readonly orders: Order[] }): ReactNode {
  const cancelled = orders.filter(({ status }) => status === 'cancelled').length;
  return (
    <>
      <span className="amount">{formatMoney(totalOf(soldIn(orders)))}</span>{' '}
      <span className="muted">{ZONES[zone]}</span>{' '}
      <span className="muted">{formatCount(orders.length - cancelled, 'order')}</span>{' '}
      {cancelled > 0 && (
        <span className="muted note">Without {formatCount(cancelled, 'cancelled order')}</span>
      )}
    </>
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
