import type { ReactNode } from 'react';
import type { DialogProps } from 'scopewell/dialogs';
import { useServiceState } from 'scopewell/react';
import { titleOf } from '../orders/order.ts';
import { Modal } from '../shared/modal.tsx';
import { OrderDraft } from './order-draft.ts';

/** The question before unsaved edits are dropped. Its scope is below the form's, so it sees the draft. */
export function DiscardQuestion({ close }: DialogProps<boolean>): ReactNode {
  const title = useServiceState(OrderDraft, ({ saved }) => titleOf(saved?.number));
  return (
    <Modal title="Discard your changes?" cancel="Keep editing" confirm="Discard" close={close}>
      <p>“{title}” has changes that are not saved.</p>
    </Modal>
  );
}
