import { useEffect, type ReactNode } from 'react';
import { useMatch, useNavigate } from 'react-router';
import { useService, useServiceState } from 'scopewell/react';
import { Notice } from '../shared/notice.tsx';
import { OrderList } from './order-list.ts';
import { OrderWindows } from './order-windows.ts';

/** Opens the window of the order that an address such as `/orders/1001` names. */
export function LinkedOrder(): ReactNode {
  const number = useMatch('/orders/:number')?.params.number;
  const navigate = useNavigate();
  const windows = useService(OrderWindows);
  const id = useServiceState(
    OrderList,
    ({ data }) => data.find((order) => String(order.number) === number)?.id,
  );
  useEffect(() => {
    if (id === undefined) return;
    windows.open(id);
    void navigate('/orders', { replace: true });
  }, [id, windows, navigate]);
  return number && id === undefined && <Notice tone="warning">There is no order {number}.</Notice>;
}
