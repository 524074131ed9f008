// @vitest-environment jsdom
import { StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { prerender } from 'react-dom/static';
import { ScopeProvider } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';
import { createApp } from './fixtures/app.tsx';

afterEach(() => void vi.restoreAllMocks());

/** With its own copy of the library, as a server has: two renderers may not share a context. */
async function renderOnServer(user) {
  vi.resetModules();
  const { withScope } = await import('scopewell');
  const { ScopeProvider } = await import('scopewell/react');
  const { createApp } = await import('./fixtures/app.tsx');
  const { container, App, requestOf } = createApp();
  const render = async (scope) => {
    const { prelude } = await prerender(
      <ScopeProvider scope={scope}>
        <App streamed />
      </ScopeProvider>,
    );
    return new Response(prelude).text();
  };
  return withScope(container, render, requestOf(user));
}

test('the client hydrates without a mismatch, keeps the markup and builds each service once', async () => {
  const host = document.createElement('div');
  host.innerHTML = await renderOnServer('Ada');
  const paragraph = host.querySelector('p');
  expect(paragraph.textContent).toBe('orders of Ada for Ada');

  const problems = vi.spyOn(console, 'error');
  const load = vi.fn((user) => sleep(20).then(() => `orders of ${user}`));
  const { container, App, requestOf, log } = createApp({ load });
  const root = hydrateRoot(
    host,
    <StrictMode>
      <ScopeProvider container={container} {...requestOf('Ada')}>
        <App streamed />
      </ScopeProvider>
    </StrictMode>,
    { onRecoverableError: console.error },
  );
  // React marks a node when it has hydrated it.
  await vi.waitUntil(() => Object.keys(paragraph).length, { timeout: 10_000 });
  await sleep(20);
  expect(host.querySelector('p')).toBe(paragraph);
  expect(problems.mock.calls).toEqual([]);
  expect(load).toHaveBeenCalledTimes(1);
  expect(log.join(' ')).toBe('+Picker +Config +Session +Draft');

  root.unmount();
  await sleep();
  expect(log.slice(4).join(' ')).toBe('-Picker -Draft -Orders -Session');
});
