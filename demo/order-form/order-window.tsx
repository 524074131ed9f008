import { useRef, type ReactNode } from 'react';
import { Link } from 'react-router';
import { DialogOutlet, type DialogProps } from 'scopewell/dialogs';
import { useService, useServiceState } from 'scopewell/react';
import { windowIdOf } from '../orders/focus.ts';
import { OrderList } from '../orders/order-list.ts';
import { titleOf } from '../orders/order.ts';
import { ErrorBoundary } from '../shared/error-boundary.tsx';
import { formatDay } from '../shared/format.ts';
import { useEscape } from '../shared/use-escape.ts';
import { AccessNotice } from './access-notice.tsx';
import { CloseNotice } from './close-notice.tsx';
import { OrderAccess } from './order-access.ts';
import { OrderCloser } from './order-closer.ts';
import { OrderForm } from './order-form.tsx';
import { OrderId } from './order-id.ts';
import { useOpeningFocus } from './use-opening-focus.ts';

/** One open order. It answers whether the focus was still in it when it closed. */
export function OrderWindow({ close }: DialogProps<{ hadFocus: boolean }>): ReactNode {
  const id = useService(OrderId);
  const closer = useService(OrderCloser);
  const loaded = useServiceState(OrderAccess, (access) => access.loaded);
  const saved = useServiceState(OrderList, ({ data }) => data.find((it) => it.id === id));
  const title = titleOf(saved?.number);
  const frame = useRef<HTMLElement>(null);

  async function closeIfSafe(): Promise<void> {
    if (!(await closer.mayClose())) return;
    close({ hadFocus: !!frame.current?.contains(document.activeElement) });
  }

  const onClose = (): void => void closeIfSafe();
  useEscape(frame, onClose);
  useOpeningFocus(frame, { loaded, isNew: !saved });

  return (
    <article
      ref={frame}
      id={windowIdOf(id)}
      aria-label={title}
      tabIndex={-1}
      className="card window"
    >
      <header>
        <div>
          <h2>{title}</h2>
          <p className="muted">{saved && formatDay(saved.placedOn)}</p>
        </div>
        {saved && (
          // With `opener` the new tab gets a copy of this tab's sign-in.
          <Link to={`/orders/${saved.number}`} target="_blank" rel="opener">
            Open in another tab
          </Link>
        )}
        <button type="button" aria-label="Close" className="icon" onClick={onClose}>
          ×
        </button>
      </header>
      <CloseNotice />
      <AccessNotice />
      <ErrorBoundary what="the order">{loaded && <OrderForm onClose={onClose} />}</ErrorBoundary>
      <DialogOutlet />
    </article>
  );
}
