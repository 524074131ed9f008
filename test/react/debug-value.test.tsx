// @vitest-environment jsdom
import { renderHook } from '@testing-library/react';
import { useDebugValue } from 'react';
import { optional, token, value } from 'scopewell';
import { ScopeProvider, useOwned, useService, useServiceState } from 'scopewell/react';
import { expect, test, vi } from 'vitest';

vi.mock('react', async (original) => ({ ...(await original()), useDebugValue: vi.fn() }));

const Cart = token('Cart');
const store = { subscribe: () => () => {}, getSnapshot: () => 0 };
const wrapper = ({ children }) => (
  <ScopeProvider provide={[value(Cart, store)]}>{children}</ScopeProvider>
);

test.each([
  ['useService', () => useService(Cart)],
  ['useService of a relationship', () => useService(optional(Cart))],
  ['useOwned', () => useOwned(Cart)],
  ['useServiceState', () => useServiceState(Cart)],
])('%s shows its key in React DevTools', (_, useIt) => {
  useDebugValue.mockClear();
  renderHook(useIt, { wrapper }).unmount();
  const shown = useDebugValue.mock.calls.map(([it, format = String]) => format(it));
  expect(shown).toEqual(['Cart']);
});
