import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { useLocation, useMatch, useNavigate, useNavigation } from 'react-router';
import { useService, useServiceState } from 'scopewell/react';
import { formatList } from '../shared/format.ts';
import { Notice } from '../shared/notice.tsx';
import { OrderList } from './order-list.ts';
import { OrderWindows } from './order-windows.ts';

/** Marks the addresses that this document wrote itself. After a reload they count as links. */
const OWN = performance.timeOrigin;

const addressOf = (numbers: readonly string[]): string =>
  numbers.length ? `/orders/${numbers.map(encodeURIComponent).join(',')}` : '/orders';

/** Opens the orders that an address such as `/orders/1001,1005` names, and keeps it up to date. */
export function LinkedOrders(): ReactNode {
  const match = useMatch('/orders/:numbers?');
  const location = useLocation();
  const navigate = useNavigate();
  const leaving = useNavigation().state !== 'idle' || !match;
  const windows = useService(OrderWindows);
  const open = useServiceState(OrderWindows, (state) => state.open);
  const { data: orders } = useServiceState(OrderList);
  const named = match?.params.numbers ?? '';
  const { ids, missing } = useMemo(() => {
    const numbers = [...new Set(named.split(',').filter(Boolean))];
    const found = numbers.map((number) => orders.find((it) => String(it.number) === number)?.id);
    return {
      ids: found.filter((id) => id !== undefined),
      missing: numbers.filter((_, i) => found[i] === undefined),
    };
  }, [named, orders]);

  const followed = useRef<string>(undefined);
  useEffect(() => {
    if (leaving) return;
    if (location.state !== OWN && followed.current !== location.key) {
      followed.current = location.key;
      for (const id of ids) windows.open(id);
    }
    const shown = windows.getState().open.flatMap((id) => orders.find((it) => it.id === id) ?? []);
    const numbers = [...shown.map(({ number }) => String(number)), ...missing];
    if (numbers.join(',') !== named) {
      void navigate(addressOf(numbers), { replace: true, state: OWN });
    }
  }, [leaving, location, named, ids, missing, open, orders, windows, navigate]);

  return (
    missing.length > 0 && (
      <Notice tone="warning" onDismiss={() => void navigate('/orders', { replace: true })}>
        There is no order {formatList(missing)}.
      </Notice>
    )
  );
}
