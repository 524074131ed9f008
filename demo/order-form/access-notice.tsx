import type { ReactNode } from 'react';
import { useService, useServiceState } from 'scopewell/react';
import { listFields } from '../orders/order.ts';
import { Loading } from '../shared/loading.tsx';
import { Notice } from '../shared/notice.tsx';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';

/** Why a form cannot be edited now, or why it deserves a second look. */
export function AccessNotice(): ReactNode {
  const access = useService(OrderAccess);
  const { mode, loaded, problem, interrupted, disputed } = useServiceState(OrderAccess);
  const dirty = useServiceState(OrderDraft, (draft) => draft.dirty);
  switch (mode) {
    case 'opening':
      return !loaded && <Loading what="the order" />;
    case 'read-only':
      return (
        <Notice tone="warning">
          Read-only: this order is open in another tab. Close it there to edit it here.
          {dirty && ' Your edits are kept until then.'}
        </Notice>
      );
    case 'failed':
      return (
        <Notice tone="error" action={{ label: 'Try again', run: () => void access.open() }}>
          Could not open the order. {problem}
        </Notice>
      );
    case 'editable':
      return (
        (interrupted || disputed.length > 0) && (
          <Notice tone="warning" action={{ label: 'Dismiss', run: () => access.dismiss() }}>
            {interrupted &&
              'The last save of this order may not have finished. Check that nothing is missing. '}
            {disputed.length > 0 &&
              `Another tab has changed the ${listFields(disputed)} too. Saving replaces its version with yours.`}
          </Notice>
        )
      );
  }
}
