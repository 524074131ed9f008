import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useDialogs } from 'scopewell/dialogs';
import { useService } from 'scopewell/react';
import { Account } from './account.ts';
import { SignOutQuestion } from './sign-out-question.tsx';
import { useLosses } from './use-losses.ts';

export function SignOutButton(): ReactNode {
  const account = useService(Account);
  const dialogs = useDialogs();
  const navigate = useNavigate();
  const losses = useLosses();

  async function signOut(): Promise<void> {
    if (losses.length && !(await dialogs.open(SignOutQuestion, {}, { name: 'dialog' }))) return;
    account.signOut();
    // The address names what was open, which is not for the next person to see.
    await navigate('/', { replace: true });
  }

  return (
    <button type="button" onClick={() => void signOut()}>
      Sign out
    </button>
  );
}
