import { Suspense } from 'react';
import { runInScope } from 'scopewell';
import { requestScope } from '../../services/request-scope';
import { Audit, Session, User } from '../../services/server';
import { AccountScope } from '../providers';
import { CartView, MenuView } from '../views';

async function Account() {
  const scope = await requestScope();
  return (
    <AccountScope name={scope.get(User)}>
      <h1>{scope.get(Session).label}</h1>
      <CartView />
      <Signature />
    </AccountScope>
  );
}

async function Signature() {
  const scope = await requestScope();
  const signature = await runInScope(scope, () => scope.get(Audit).sign());
  return <footer>{`${signature}, ${scope.get(Session).label}`}</footer>;
}

export default function Page() {
  return (
    <>
      <MenuView />
      <Suspense>
        <Account />
      </Suspense>
    </>
  );
}
