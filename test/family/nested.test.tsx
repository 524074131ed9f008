// @vitest-environment jsdom
import { useState } from 'react';
import { flushSync } from 'react-dom';
import { createContainer, scopeFamily, service } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope } from 'scopewell/react';
import { expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';
import { createRealRoot } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();

function setUp() {
  const container = createContainer([]);
  const sessions = scopeFamily(container, () => ({ grace: 0 }));
  const orders = scopeFamily(container, () => ({}));
  const load = (keys = []) =>
    sessions.load('ann', (session) => orders.under(session).load('7', keys));
  const Order = () => <FamilyProvider family={orders.under(useScope())} id="7" />;
  return { ...createRealRoot(), sessions, load, Order };
}

test('a level ends with its provider, although only the page below rendered after the loader', async () => {
  const { render, sessions, load, Order } = setUp();
  let show;
  function Outlet() {
    const [page, setPage] = useState();
    show = setPage;
    return page;
  }
  await render(
    <FamilyProvider family={sessions} id="ann">
      <Outlet />
    </FamilyProvider>,
  );
  await load();
  flushSync(() => show(<Order />));
  await render(null);
  expect([sessions.ids(), warnings]).toEqual([[], []]);
});

test('a level ends with its provider, although a page below it was preloaded and never shown', async () => {
  const { render, sessions, load } = setUp();
  await render(<FamilyProvider family={sessions} id="ann" />);
  await load();
  await render(null);
  expect(sessions.ids()).toEqual([]);
});

test('a page that was loaded again while on screen waits for the page that takes its place', async () => {
  const { render, sessions } = setUp();
  await render(<FamilyProvider family={sessions} id="ann" />);
  await sessions.load('ann', []);
  await render(null);
  expect(sessions.ids()).toEqual(['ann']);
  await sessions.reset();
});

test('a reset with grace 0 does not wait for a loader', async () => {
  const { sessions, load } = setUp();
  const dispose = vi.fn();
  const [Socket, Stuck] = [Object, () => deferred().promise].map((make) =>
    service('', make, { lifetime: 'scoped', dispose }),
  );
  load([Socket, Stuck]).catch(() => {});
  await sessions.reset();
  expect(dispose).toHaveBeenCalledOnce();
});

test('a load fails as soon as its scope ends, although a factory ignores its signal', async () => {
  const { sessions, load } = setUp();
  const Stuck = service('Stuck', () => deferred().promise, { lifetime: 'scoped' });
  const loading = load([Stuck]);
  void sessions.reset();
  await expect(loading).rejects.toMatchObject({ code: 'disposed' });
});

test('a page that uses another parent than its loader did is warned of', async () => {
  const { render, sessions, load, Order } = setUp();
  await load();
  await render(
    <FamilyProvider family={sessions} id="ann">
      <ScopeProvider>
        <Order />
      </ScopeProvider>
    </FamilyProvider>,
  );
  expect(warnings).toEqual([expect.stringContaining('the page loads again')]);
});
