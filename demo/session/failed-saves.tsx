import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useServiceState } from 'scopewell/react';
import { Notice } from '../shared/notice.tsx';
import { UnsavedWork } from './unsaved-work.ts';

/** Tells of each failed save whose form is out of sight, on whatever page is shown. */
export function FailedSaves(): ReactNode {
  const navigate = useNavigate();
  const failed = useServiceState(UnsavedWork).filter((form) => form.unseenProblem);
  return failed.map(({ id, title, unseenProblem }) => (
    <Notice
      key={id}
      tone="error"
      action={{
        label: 'Show the form',
        run: () => void navigate('/orders', { state: { show: id } }),
      }}
    >
      “{title}” was not saved. {unseenProblem} Your edits are still in its form.
    </Notice>
  ));
}
