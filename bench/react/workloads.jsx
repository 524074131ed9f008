// Runs in the page. A library is { Root, Provider, useShared, usePerRow }.
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { counters } from './services.js';

export function check(holds) {
  if (!holds) throw new Error('The library gave a wrong result.');
}

/** A root outside the document, so that no layout is timed. */
export function stage(Root) {
  const host = document.createElement('div');
  const root = createRoot(host);
  const show = (children) => flushSync(() => root.render(<Root>{children}</Root>));
  show(null);
  return { host, show };
}

export function workloads({ Root, Provider, useShared, usePerRow }) {
  const { host, show } = stage(Root);
  const Reader = () => <p>{useShared().label}</p>;
  const Owner = () => <p>{usePerRow().label}</p>;
  const readers = Array.from({ length: 10_000 }, (_, i) => <Reader key={i} />);
  const owners = Array.from({ length: 1000 }, (_, i) => (
    <Provider key={i}>
      <Owner />
    </Provider>
  ));
  return {
    async 'Mount 10,000 rows that read a service'() {
      const start = performance.now();
      show(<div>{readers}</div>);
      const time = performance.now() - start;
      check(host.textContent === 'shared'.repeat(10_000));
      show(null);
      return time;
    },
    async 'Mount and unmount 1,000 providers'() {
      const before = counters.disposed;
      const start = performance.now();
      show(<div>{owners}</div>);
      const rows = host.firstChild;
      show(null);
      await Promise.resolve();
      const time = performance.now() - start;
      check(new Set(Array.from(rows.children, (row) => row.textContent)).size === 1000);
      check(counters.disposed === before + 1000);
      return time;
    },
  };
}
