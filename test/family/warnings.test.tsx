// @vitest-environment jsdom
import { cleanup, render } from '@testing-library/react';
import { createContainer, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';

const Tenant = token('Tenant');

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

test('a family is not taken for an unstable value when the scope that it is under changes', () => {
  const warn = vi.spyOn(console, 'warn');
  const container = createContainer([]);
  const orders = scopeFamily(container, () => ({}));
  const Order = () => <FamilyProvider family={orders.under(useScope())} id="7" />;
  const view = render(null);
  for (const tenant of ['a', 'b', 'c', 'd']) {
    view.rerender(
      <ScopeProvider container={container} provide={[value(Tenant, tenant)]}>
        <Order />
      </ScopeProvider>,
    );
  }
  expect(warn).not.toHaveBeenCalled();
});
