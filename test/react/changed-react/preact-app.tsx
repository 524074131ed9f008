// Run by preact.test.ts, with preact/compat in the place of React.
import { Component, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { scoped, token } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { sleep } from '../../support/helpers.ts';

const Order = token('Order');
const Show = () => useService(Order);

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error?.message ?? this.props.children;
  }
}

globalThis.play = async (fallback) => {
  let loads = 0;
  const provide = [scoped(Order, { factory: () => (loads++, sleep(1).then(() => 'loaded')) })];
  const element = document.createElement('div');
  const page = (
    <ScopeProvider provide={provide} fallback={fallback}>
      <Show />
    </ScopeProvider>
  );
  createRoot(element).render(
    <Boundary>
      <Suspense fallback="">{page}</Suspense>
    </Boundary>,
  );
  for (let i = 0; i < 1000 && !element.textContent; i++) await sleep(5);
  return JSON.stringify({ text: element.textContent, loads });
};
