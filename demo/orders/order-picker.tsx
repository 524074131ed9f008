import { useMemo, useState, type ReactNode } from 'react';
import { useDialogs, useOpenDialogs } from 'scopewell/dialogs';
import { useServiceState } from 'scopewell/react';
import { formatList, formatMoney } from '../shared/format.ts';
import { Notice } from '../shared/notice.tsx';
import { SearchBox } from '../shared/search-box.tsx';
import { searchBy } from '../shared/text.ts';
import { VirtualList } from '../shared/virtual-list.tsx';
import type { Order } from '../storage/schema.ts';
import { NEW_ORDER_ID, rowIdOf } from './focus.ts';
import { openNewOrder, openOrder } from './open-order.ts';
import { OrderList } from './order-list.ts';
import { STATUSES, totalOf } from './order.ts';
import { StatusBadge } from './status-badge.tsx';

const search = searchBy(
  (it: Order) => `#${it.number} ${it.customer} ${STATUSES[it.status]} ${it.note}`,
);

const idOf = ({ id }: Order): string => id;

/** The list of orders, newest first. */
export function OrderPicker(): ReactNode {
  const dialogs = useDialogs();
  const open = useOpenDialogs();
  const { data: orders } = useServiceState(OrderList);
  // `newest` is the highest number at the time of the search. An order above it has come since.
  const [{ query, newest }, setSearch] = useState({ query: '', newest: Infinity });
  const setQuery = (query: string): void => setSearch({ query, newest: orders[0]?.number ?? 0 });
  const shown = useMemo(() => search(orders, query), [orders, query]);
  const hidden = orders.filter((order) => order.number > newest && !shown.includes(order));

  return (
    <section aria-label="All orders" className="card picker">
      <div className="picker-tools">
        <SearchBox label="Search orders" value={query} onChange={setQuery} />
        <button
          id={NEW_ORDER_ID}
          type="button"
          className="primary"
          onClick={() => void openNewOrder(dialogs)}
        >
          New order
        </button>
      </div>
      {hidden.length > 0 && (
        <Notice tone="warning" action={{ label: 'Clear the search', run: () => setQuery('') }}>
          The search hides the new {hidden.length > 1 ? 'orders' : 'order'}{' '}
          {formatList(hidden.map(({ number }) => String(number)))}.
        </Notice>
      )}
      <VirtualList key={query} rows={shown} keyOf={idOf}>
        {({ id, number, customer, status, lines, note }) => (
          <button
            id={rowIdOf(id)}
            type="button"
            aria-current={open.some((form) => form.id === id)}
            onClick={() => void openOrder(dialogs, id)}
          >
            <strong>{customer}</strong>{' '}
            <span className="amount">{formatMoney(totalOf(lines))}</span>{' '}
            <span className="muted">#{number}</span> <StatusBadge status={status} />
            {query && note && <span className="muted note"> {note}</span>}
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
