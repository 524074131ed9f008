import { connection } from 'next/server';
import { Suspense } from 'react';
import { value } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { User } from '../../services/server';

async function Misuse() {
  await connection();
  return <ScopeProvider provide={[value(User, 'Ann')]}>Never shown</ScopeProvider>;
}

export default function Page() {
  return (
    <Suspense>
      <Misuse />
    </Suspense>
  );
}
