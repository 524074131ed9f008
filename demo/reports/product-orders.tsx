import type { ReactNode } from 'react';
import type { DialogProps } from 'scopewell/dialogs';
import { useServiceState } from 'scopewell/react';
import { OrderTable } from '../orders/order-table.tsx';
import { Modal } from '../shared/modal.tsx';
import { SalesReport } from './sales-report.ts';

interface ProductOrdersProps extends DialogProps<boolean> {
  readonly sku: string;
  readonly name: string;
}

/** The orders behind one row. The outlet is outside the page, yet this gets the page's report. */
export function ProductOrders({ sku, name, close }: ProductOrdersProps): ReactNode {
  const orders = useServiceState(SalesReport, (sales) =>
    sales.orders.filter(({ lines }) => lines.some((line) => line.sku === sku)),
  );
  return (
    <Modal title={`Orders with ${name}`} cancel="Close" close={close}>
      <OrderTable orders={orders} />
    </Modal>
  );
}
