// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { startTransition, Suspense, use } from 'react';
import { createContainer, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [Page, Report] = [token('Page'), token('Report')];
const Text = () => useService(Report);
const Wait = ({ on }) => use(on);

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

test('the loads of abandoned pages are not blamed on a value that has committed since', async () => {
  const warn = vi.spyOn(console, 'warn');
  const loads = [];
  const container = createContainer([
    scoped(Report, { factory: () => loads[loads.push(deferred()) - 1].promise }),
  ]);
  const app = (page) => (
    <Suspense>
      <ScopeProvider container={container} provide={[value(Page, page)]}>
        {page.isSlow && <Text />}
      </ScopeProvider>
    </Suspense>
  );
  const view = render(app({ path: 'home' }));
  for (const path of ['sales', 'stock']) {
    await act(async () => startTransition(() => view.rerender(app({ path, isSlow: true }))));
  }
  await act(async () => view.rerender(app({ path: 'home' })));
  for (const [i, path] of ['help', 'about'].entries()) {
    await act(async () => loads[i].resolve('late'));
    await act(async () => view.rerender(app({ path })));
  }
  expect(warn).not.toHaveBeenCalled();
});

test('a value that has changed once is not blamed for the loads that others wasted', async () => {
  const warn = vi.spyOn(console, 'warn');
  const loads = [];
  const container = createContainer([
    scoped(Report, { factory: () => loads[loads.push(deferred()) - 1].promise }),
  ]);
  const view = render(null);
  const never = deferred().promise;
  for (const [name, path] of [
    ['first', 'sales'],
    ['second', 'sales'],
    ['second', 'stock'],
  ]) {
    const app = (
      <Suspense>
        <ScopeProvider container={container} name={name} provide={[value(Page, { path })]}>
          <Text />
          <Wait on={never} />
        </ScopeProvider>
      </Suspense>
    );
    await act(async () => {
      loads.at(-1)?.resolve('late');
      await sleep();
      view.rerender(app);
    });
  }
  expect(warn).not.toHaveBeenCalled();
});
