import { act, render, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { createContainer, inject, service, token, value, withResponseScope } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { expect, test, vi } from 'vitest';

test('a form loads its service, and disposes it as it closes', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  const dispose = vi.fn();
  const OrderId = token('OrderId');
  const Draft = service('Draft', async () => ({ title: `Order ${inject(OrderId)}`, dispose }), {
    in: 'form',
  });
  const Title = () => <h1>{useService(Draft).title}</h1>;
  const form = (
    <ScopeProvider name="form" provide={[value(OrderId, 7)]} fallback="Loading">
      <Title />
    </ScopeProvider>
  );
  const { unmount } = await act(async () => render(form, { wrapper: StrictMode }));
  await screen.findByText('Order 7');
  unmount();
  expect(dispose).toHaveBeenCalledOnce();
});

test("a handler's scope ends with its response", async () => {
  let scope;
  const respond = (made) => ((scope = made), new Response('A page'));
  const response = await withResponseScope(createContainer([]), respond, {
    signal: new Request('http://localhost/').signal,
  });
  expect(await response.text()).toBe('A page');
  await expect.poll(() => scope.disposed).toBe(true);
});
