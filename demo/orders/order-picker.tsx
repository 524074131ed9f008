import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { formatMoney } from '../shared/format.ts';
import { SearchBox } from '../shared/search-box.tsx';
import { matches } from '../shared/text.ts';
import { OrderList } from './order-list.ts';
import { OrderWindows } from './order-windows.ts';
import { STATUSES, totalOf } from './order.ts';
import { StatusBadge } from './status-badge.tsx';

/** The list of orders, newest first. */
export function OrderPicker(): ReactNode {
  const windows = useService(OrderWindows);
  const { open, focus } = useServiceState(OrderWindows);
  const { data: orders } = useServiceState(OrderList);
  const [query, setQuery] = useState('');
  const shown = orders
    .filter((it) => matches(`#${it.number} ${it.customer} ${STATUSES[it.status]}`, query))
    .reverse();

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
      <ul>
        {shown.map(({ id, number, customer, status, lines }) => (
          <li key={id}>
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
          </li>
        ))}
      </ul>
      <div role="status">
        {!shown.length && (
          <p className="empty">{orders.length ? 'No order matches.' : 'No orders yet.'}</p>
        )}
      </div>
    </section>
  );
}
