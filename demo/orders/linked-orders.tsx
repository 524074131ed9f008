import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { useLocation, useMatch, useNavigate, useNavigation } from 'react-router';
import { useDialogs, useOpenDialogs } from 'scopewell/dialogs';
import { useServiceState } from 'scopewell/react';
import { formatList } from '../shared/format.ts';
import { Notice } from '../shared/notice.tsx';
import { focusFirst, windowIdOf } from './focus.ts';
import { openOrder } from './open-order.ts';
import { OrderList } from './order-list.ts';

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
  const dialogs = useDialogs();
  const open = useOpenDialogs();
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
      for (const id of ids) void openOrder(dialogs, id);
      // The notice of a failed save leads to its form, which may have no number yet.
      const { show } = (location.state ?? {}) as { show?: string };
      if (show) focusFirst(windowIdOf(show));
    }
    const shown = dialogs.list().flatMap(({ id }) => orders.find((it) => it.id === id) ?? []);
    const numbers = [...shown.map(({ number }) => String(number)), ...missing];
    if (numbers.join(',') !== named) {
      void navigate(addressOf(numbers), { replace: true, state: OWN });
    }
  }, [leaving, location, named, ids, missing, open, orders, dialogs, navigate]);

  return (
    missing.length > 0 && (
      <Notice
        tone="warning"
        action={{ label: 'Dismiss', run: () => void navigate('/orders', { replace: true }) }}
      >
        There is no order {formatList(missing)}.
      </Notice>
    )
  );
}
