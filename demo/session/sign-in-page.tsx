import type { ReactNode } from 'react';
import { useService } from 'scopewell/react';
import { Page } from '../shared/page.tsx';
import { Account } from './account.ts';
import { ROLES, type Role } from './role.ts';

export function SignInPage(): ReactNode {
  return <Page title="Sign in" lead={<Roles />} />;
}

function Roles(): ReactNode {
  const account = useService(Account);
  return (
    <>
      <p className="intro">
        This order desk is a demo of dependency injection for React. Choose a role. There is no
        password.
      </p>
      <div className="roles">
        {Object.entries(ROLES).map(([role, { name, may }]) => (
          <section key={role} className="card card-body">
            <h2>{name}</h2>
            <p className="muted">{may}</p>
            <button type="button" className="primary" onClick={() => account.signIn(role as Role)}>
              Sign in as {role}
            </button>
          </section>
        ))}
      </div>
    </>
  );
}
