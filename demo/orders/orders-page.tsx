import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { AuditTrail } from '../audit/audit-trail.tsx';
import { CustomerList } from '../customers/customer-list.ts';
import { ExportButton } from '../export/export-button.tsx';
import { OrderWindow } from '../order-form/order-window.tsx';
import { SlowSaves } from '../order-form/slow-saves.ts';
import { Page } from '../shared/page.tsx';
import { Toggle } from '../shared/toggle.tsx';
import { OutageSwitch } from '../shipping/outage.ts';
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
          <Toggle of={SlowSaves}>Slow saves</Toggle>
          <Toggle of={OutageSwitch}>Vendor offline on this page</Toggle>
          <ExportButton />
        </>
      }
    >
      <StaleNotice of={OrderList} />
      <LinkedOrders />
      <div className="split">
        <OrderPicker />
        <div className="stack">
          <OpenWindows />
          <AuditTrail />
        </div>
      </div>
    </Page>
  );
}

function OpenWindows(): ReactNode {
  // Every form needs the customers, so they load with the page.
  useService(CustomerList);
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
