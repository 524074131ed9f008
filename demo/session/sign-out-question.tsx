import type { ReactNode } from 'react';
import type { DialogProps } from 'scopewell/dialogs';
import { Modal } from '../shared/modal.tsx';
import { useLosses } from './use-losses.ts';

/** Lists what signing out would cost. The list is live, so a person can wait here for a save. */
export function SignOutQuestion({ close }: DialogProps<boolean>): ReactNode {
  const losses = useLosses();
  return (
    <Modal title="Sign out now?" cancel="Stay signed in" confirm="Sign out" close={close}>
      <div aria-live="polite">
        {losses.map((loss, i) => (
          <p key={i}>{loss}</p>
        ))}
        {!losses.length && <p>Everything has finished, and nothing will be lost.</p>}
      </div>
    </Modal>
  );
}
