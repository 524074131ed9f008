import { useEffect } from 'react';
import { FamilyProvider, useAction, useService } from 'scopewell/react';
import { signIn, signOut, useUser } from './auth.js';
import { sessions } from './families.ts';
import { desk, note, request } from './server.js';
import { Account, Order, Tenant } from './services.js';

const PATHS = ['/', '/north/1', '/north/2', '/north/careless', '/south/1'];

/** The root route. It shows the session's level to a user, and a way to sign in to anybody else. */
export function Shell({ children }) {
  const user = useUser();
  if (!user) {
    return ['ann', 'bob'].map((name) => (
      <button key={name} onClick={() => signIn(name)}>
        Sign in as {name}
      </button>
    ));
  }
  return (
    <FamilyProvider family={sessions} id={user} fallback="Loading…">
      <Heading of={Account} />
      {children}
    </FamilyProvider>
  );
}

export const Menu = ({ Link, navigate, preload, revalidate }) => (
  <nav style={{ display: 'flex', flexWrap: 'wrap', gap: 12 }}>
    {PATHS.map((path) => (
      <div key={path}>
        <Link to={path}>{path}</Link>
        <button onClick={() => preload(path).then(() => note('preloaded'))}>Preload {path}</button>
      </div>
    ))}
    <button onClick={() => revalidate().then(() => note('revalidated'))}>Revalidate</button>
    <button onClick={() => Promise.all([signOut(), navigate('/')])}>Sign out</button>
  </nav>
);

function noteUse({ closed, name }) {
  if (closed) desk.usedAfterDisposal.push(name);
}

function Heading({ of: key }) {
  const it = useService(key);
  noteUse(it);
  useEffect(() => {
    noteUse(it);
    return () => noteUse(it);
  });
  return <h1>{it.name}</h1>;
}

export const TenantHeading = () => <Heading of={Tenant} />;

export function OrderPage() {
  const save = useAction(async (scope) => {
    const order = scope.get(Order);
    await request(`save ${order.name}`, scope.signal);
    noteUse(order);
    note(`saved ${order.name}`);
  });
  return (
    <>
      <Heading of={Order} />
      <button onClick={save}>Save</button>
      <input aria-label="Note" />
    </>
  );
}

export function Failed() {
  useEffect(() => note('failed'), []);
  return <h1>Failed</h1>;
}
