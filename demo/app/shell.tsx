import type { ReactNode } from 'react';
import { FamilyProvider, useServiceState } from 'scopewell/react';
import { Account } from '../session/account.ts';
import { sessions } from '../session/sessions.ts';
import { SignInPage } from '../session/sign-in-page.tsx';
import { useFocusAfter } from '../shared/use-focus-after.ts';
import { useSingleClicks } from '../shared/use-single-clicks.ts';
import { Desk } from './desk.tsx';
import { Layout } from './layout.tsx';

/** Shows the desk in the session's scope. Signing in keeps the address, so a link leads to its page. */
export function Shell(): ReactNode {
  const role = useServiceState(Account);
  useFocusAfter(role, 'main');
  return (
    <div className="shell" {...useSingleClicks()}>
      {role ? (
        <FamilyProvider key={role} family={sessions} id={role}>
          <Desk />
        </FamilyProvider>
      ) : (
        <Layout>
          <SignInPage />
        </Layout>
      )}
    </div>
  );
}
