import { Suspense, useEffect, useRef, type ReactNode } from 'react';
import { value } from 'scopewell';
import { ScopeProvider, useService, useServiceState } from 'scopewell/react';
import { OrderList } from '../orders/order-list.ts';
import { OrderWindows } from '../orders/order-windows.ts';
import { ErrorBoundary } from '../shared/error-boundary.tsx';
import { Loading } from '../shared/loading.tsx';
import { OrderForm } from './order-form.tsx';
import { OrderId } from './order-id.ts';

/** One open order. Its scope, with the draft and the lock, lasts for as long as the window does. */
export function OrderWindow({ id }: { readonly id: string }): ReactNode {
  return (
    <ScopeProvider name="form" provide={[value(OrderId, id)]}>
      <Frame />
    </ScopeProvider>
  );
}

function Frame(): ReactNode {
  const id = useService(OrderId);
  const windows = useService(OrderWindows);
  const number = useServiceState(OrderList, ({ data }) => data.find((it) => it.id === id)?.number);
  const title = number === undefined ? 'New order' : `Order ${number}`;
  const close = (): void => windows.close(id);

  const frame = useRef<HTMLElement>(null);
  const wanted = useServiceState(
    OrderWindows,
    ({ focus }) => focus?.on === 'window' && focus.id === id,
  );
  useEffect(() => {
    if (!wanted) return;
    frame.current?.focus();
    windows.focusTaken();
  }, [wanted, windows]);

  return (
    <article ref={frame} aria-label={title} tabIndex={-1} className="card window">
      <ErrorBoundary what="the order" onClose={close}>
        <Suspense fallback={<Loading what="the order" />}>
          <OrderForm title={title} frame={frame} onClose={close} />
        </Suspense>
      </ErrorBoundary>
    </article>
  );
}
