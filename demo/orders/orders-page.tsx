import type { ReactNode } from 'react';
import { useServiceState } from 'scopewell/react';
import { ExportButton } from '../export/export-button.tsx';
import { OrderWindow } from '../order-form/order-window.tsx';
import { Page } from '../shared/page.tsx';
import { OutageToggle } from '../shipping/outage-toggle.tsx';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { LinkedOrders } from './linked-orders.tsx';
import { OrderList } from './order-list.ts';
import { OrderPicker } from './order-picker.tsx';
import { OrderWindows } from './order-windows.ts';

export function OrdersPage(): ReactNode {
  return (
    <Page
      title="Orders"
      tools={
        <>
          <OutageToggle />
          <ExportButton />
        </>
      }
    >
      <StaleNotice of={OrderList} />
      <LinkedOrders />
      <div className="split">
        <OrderPicker />
        <OpenWindows />
      </div>
    </Page>
  );
}

function OpenWindows(): ReactNode {
  const ids = useServiceState(OrderWindows, ({ open }) => open);
  if (!ids.length) {
    return (
      <p className="empty vacant">
        <strong>No order is open</strong>
        Pick one, then another. Each form gets a scope of its own, which the inspector shows until
        the form closes.
      </p>
    );
  }
  return (
    <div className="windows">
      {ids.map((id) => (
        <OrderWindow key={id} id={id} />
      ))}
    </div>
  );
}
