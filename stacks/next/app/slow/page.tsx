import { Suspense } from 'react';
import { sleep } from '../../services/events';
import { requestScope } from '../../services/request-scope';
import { Session, User } from '../../services/server';
import { AccountScope } from '../providers';
import { CartView, MenuView } from '../views';

/** Takes longer than a provider's default timeout. */
async function Slow() {
  await sleep(11_000);
  return (
    <>
      <MenuView />
      <CartView />
    </>
  );
}

async function Account() {
  const scope = await requestScope();
  return (
    <AccountScope name={scope.get(User)}>
      <h1>{scope.get(Session).label}</h1>
      <Suspense>
        <CartView />
      </Suspense>
      <Suspense>
        <Slow />
      </Suspense>
    </AccountScope>
  );
}

export default function Page() {
  return (
    <Suspense>
      <Account />
    </Suspense>
  );
}
