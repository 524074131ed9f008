import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { Loading } from '../shared/loading.tsx';
import { Notice } from '../shared/notice.tsx';
import { OrderAccess } from './order-access.ts';

/** Why a form cannot be edited yet, or why it deserves a second look. */
export function AccessNotice(): ReactNode {
  const access = useService(OrderAccess);
  const state = useServiceState(OrderAccess);
  switch (state.mode) {
    case 'opening':
      return <Loading what="the order" />;
    case 'read-only':
      return (
        <Notice tone="warning">
          Read-only: this order is open in another tab. Close it there to edit it here.
        </Notice>
      );
    case 'failed':
      return (
        <Notice tone="error" onRetry={() => void access.open()}>
          Could not open the order. {state.problem}
        </Notice>
      );
    case 'editable':
      return (
        state.interrupted && (
          <Notice tone="warning" onDismiss={() => access.dismiss()}>
            The last save of this order may not have finished. This is the order as stored: check
            that nothing is missing.
          </Notice>
        )
      );
  }
}
