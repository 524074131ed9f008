import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { formatDay, formatMoney } from '../shared/format.ts';
import type { Order } from '../storage/schema.ts';
import { totalOf } from './order.ts';
import { StatusBadge } from './status-badge.tsx';

const PAGE = 50;

/** Orders with a link to each one's form. */
export function OrderTable({ orders }: { readonly orders: readonly Order[] }): ReactNode {
  const [limit, setLimit] = useState(PAGE);
  return (
    <>
      <table className="orders">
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
      {orders.length > limit && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          Show older orders
        </button>
      )}
    </>
  );
}
