import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { formatMoney } from '../shared/format.ts';
import { SearchBox } from '../shared/search-box.tsx';
import { searchBy } from '../shared/text.ts';
import { VirtualList } from '../shared/virtual-list.tsx';
import type { Order } from '../storage/schema.ts';
import { OrderList, ORDERS } from './order-list.ts';
import { OrderWindows } from './order-windows.ts';
import { STATUSES, totalOf } from './order.ts';
import { StatusBadge } from './status-badge.tsx';

const search = searchBy((it: Order) => `#${it.number} ${it.customer} ${STATUSES[it.status]}`);

/** The list of orders, newest first. */
export function OrderPicker(): ReactNode {
  const windows = useService(OrderWindows);
  const { open, focus } = useServiceState(OrderWindows);
  const { data: orders } = useServiceState(OrderList);
  const [query, setQuery] = useState('');
  const shown = useMemo(() => search(orders, query), [orders, query]);

  const newButton = useRef<HTMLButtonElement>(null);
  const wantedRow = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (focus?.on !== 'row') return;
    (wantedRow.current ?? newButton.current)?.focus();
    windows.focusTaken();
  }, [focus, windows]);

  return (
    <section aria-label="All orders" className="card picker">
      <div className="picker-tools">
        <SearchBox label="Search orders" value={query} onChange={setQuery} />
        <button ref={newButton} type="button" className="primary" onClick={() => windows.openNew()}>
          New order
        </button>
      </div>
      <VirtualList key={query} rows={shown} keyOf={ORDERS.keyOf}>
        {({ id, number, customer, status, lines }) => (
          <button
            ref={id === focus?.id ? wantedRow : undefined}
            type="button"
            aria-current={open.includes(id)}
            onClick={() => windows.open(id)}
          >
            <strong>{customer}</strong>{' '}
            <span className="amount">{formatMoney(totalOf(lines))}</span>{' '}
            <span className="muted">#{number}</span> <StatusBadge status={status} />
          </button>
        )}
      </VirtualList>
      <div role="status">
        {!shown.length && (
          <p className="empty">{orders.length ? 'No order matches.' : 'No orders yet.'}</p>
        )}
      </div>
    </section>
  );
}
