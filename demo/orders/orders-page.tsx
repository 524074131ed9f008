import type { ReactNode } from 'react';
import { DialogOutlet, type OpenDialog } from 'scopewell/dialogs';
import { useService } from 'scopewell/react';
import { AuditTrail } from '../audit/audit-trail.tsx';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList } from '../customers/customer-list.ts';
import { ExportButton } from '../export/export-button.tsx';
import { SlowSaves } from '../order-form/slow-saves.ts';
import { Page } from '../shared/page.tsx';
import { Toggle } from '../shared/toggle.tsx';
import { OutageSwitch } from '../shipping/outage.ts';
import { StaleNotice } from '../storage/stale-notice.tsx';
import { LinkedOrders } from './linked-orders.tsx';
import { OrderList } from './order-list.ts';
import { OrderPicker } from './order-picker.tsx';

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
  // Every form needs these. They load with the page, so that a form opens without a wait.
  useService(CustomerList);
  useService(Catalogue);
  return <DialogOutlet>{layOut}</DialogOutlet>;
}

function layOut(forms: readonly OpenDialog[]): ReactNode {
  if (!forms.length) {
    return (
      <p className="empty vacant">
        <strong>No order is open</strong>
        Pick one, then another. Each form gets a scope of its own, which the inspector shows until
        the form closes.
      </p>
    );
  }
  return <div className="windows">{forms.map((form) => form.element)}</div>;
}
