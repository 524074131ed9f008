// @vitest-environment jsdom
import { render } from '@testing-library/react';
import { StrictMode } from 'react';
import { createContainer, scoped } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { expect, test } from 'vitest';
import { tracked } from '../support/helpers.ts';
test('smoke', () => {
  const log = [];
  const A = tracked('A', log);
  const c = createContainer([scoped(A)]);
  const C = () => {
    useService(A);
    return null;
  };
  render(
    <StrictMode>
      <ScopeProvider container={c}>
        <C />
      </ScopeProvider>
    </StrictMode>,
  ).unmount();
  expect(log).toEqual(['+A', '-A']);
});
