import { useEffect } from 'react';
import { useService } from 'scopewell/react';
import { desk, Order } from './services.js';

const PATHS = ['A', 'A/lines', 'A/admin', 'B', 'endless', 'missing'].map((id) => `/orders/${id}`);

export function Menu({ Link, preload, revalidate }) {
  useEffect(() => document.body.setAttribute('data-ready', ''), []);
  return (
    <nav style={{ display: 'flex', gap: 12 }}>
      {['/', ...PATHS].map((path) => (
        <Link key={path} to={path}>
          {path}
        </Link>
      ))}
      <button onClick={() => preload('/orders/B')}>Preload B</button>
      <button onClick={() => revalidate().then(() => desk.events.push('revalidated'))}>
        Revalidate
      </button>
    </nav>
  );
}

function noteUse(order) {
  if (order.closed) desk.usedAfterDisposal.push(order.id);
}

export function OrderPage({ children }) {
  const order = useService(Order);
  noteUse(order);
  useEffect(() => {
    noteUse(order);
    return () => noteUse(order);
  });
  return (
    <main>
      <h1>{`Order ${order.id}`}</h1>
      <p>{`Opened by ${order.user}`}</p>
      {children}
    </main>
  );
}

export const Home = () => <h1>Home</h1>;
export const Failed = () => <h1>Failed</h1>;
export const Lines = () => <h2>{`Lines of ${useService(Order).id}`}</h2>;
