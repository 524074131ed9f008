// The app that the stories show. The tests read `globalThis.events`.
import { useEffect, useState } from 'react';
import { createContainer, inject, scopeFamily, service, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useAction, useService } from 'scopewell/react';

const note = (event) => void (globalThis.events ??= []).push(event);

export const container = createContainer([]);

export const Api = service('Api', () => {
  note('the real Api was built');
  return { load: async () => 'Real' };
});

const OrderId = token('OrderId');
const orders = scopeFamily(container, (id) => ({ name: 'page', provide: [value(OrderId, id)] }), {
  keepFor: Infinity,
});

/** A singleton with state, which would show if two stories shared it. */
const Cart = service('Cart', () => ({ count: 0 }), { dispose: () => note('dispose') });
const Note = service('Note', () => inject(Api).load(inject(OrderId)), { in: 'page' });

export function CartButton({ label }) {
  const cart = useService(Cart);
  const [count, setCount] = useState(cart.count);
  const add = useAction(async (scope) => {
    await scope.get(Api).load('stock');
    setCount(++scope.get(Cart).count);
  });
  useEffect(() => () => note('clean up'), []);
  return <button onClick={add}>{`${label}: ${count}`}</button>;
}

const Page = ({ label }) => (
  <>
    <h1>{useService(Note)}</h1>
    <CartButton label={label} />
  </>
);

export const OrderRoute = ({ id, label }) => (
  <FamilyProvider family={orders} id={id} fallback="Loading">
    <Page label={label} />
  </FamilyProvider>
);

export const App = ({ id, label }) => (
  <ScopeProvider
    container={container}
    name="page"
    provide={[value(OrderId, id)]}
    fallback="Loading"
  >
    <Page label={label} />
  </ScopeProvider>
);
