// @vitest-environment jsdom
// The recipe of docs/neighbours.md.
import { act, cleanup, render, screen } from '@testing-library/react';
import { StrictMode, useEffect } from 'react';
import { createMemoryRouter, Outlet, redirect, RouterProvider, useLoaderData } from 'react-router';
import { createContainer, hold, ownerSignal, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';

afterEach(cleanup);

const OrderId = token('OrderId');
const Order = token('Order');

function RouteScope({ children }) {
  const scope = useLoaderData();
  useEffect(() => {
    if (scope.disposed) return undefined;
    const shown = hold(scope);
    return () => queueMicrotask(shown.dispose);
  }, [scope]);
  return <ScopeProvider scope={scope}>{children}</ScopeProvider>;
}

async function start({ load = () => {}, url = '/' } = {}) {
  const log = [];
  const container = createContainer([
    scoped(Order, {
      deps: [OrderId, ownerSignal],
      async factory(id, signal) {
        await Promise.resolve(load(id, signal));
        log.push(`+${id}`);
        return { id };
      },
      dispose: ({ id }) => log.push(`-${id}`),
    }),
  ]);
  const scopes = [];
  const open = new Set();

  async function loader({ request, params }) {
    const scope = container.createScope({ name: 'page', provide: [value(OrderId, params.id)] });
    scopes.push(scope);
    open.add(scope);
    request.signal.addEventListener('abort', () => void scope.dispose());
    await scope.getAsync(Order);
    return scope;
  }

  function OrderPage() {
    const order = useService(Order);
    useEffect(() => () => void log.push(`cleanup ${order.id}`), [order]);
    return (
      <>
        <h1>{order.id}</h1>
        <Outlet />
      </>
    );
  }

  const router = createMemoryRouter(
    [
      { path: '/', element: <h1>Home</h1> },
      {
        path: '/orders/:id',
        loader,
        element: (
          <RouteScope>
            <OrderPage />
          </RouteScope>
        ),
        errorElement: <h1>Failed</h1>,
        hydrateFallbackElement: <h1>Starting</h1>,
        children: [
          { path: 'lines', element: <p>Lines</p> },
          { path: 'admin', loader: () => redirect('/') },
        ],
      },
    ],
    { initialEntries: [url] },
  );
  router.subscribe(({ initialized, navigation, revalidation, fetchers, loaderData }) => {
    const states = [navigation, ...fetchers.values()].map(({ state }) => state);
    if (!initialized || [revalidation, ...states].some((state) => state !== 'idle')) return;
    for (const scope of open) {
      if (Object.values(loaderData).includes(scope)) continue;
      open.delete(scope);
      void scope.dispose();
    }
  });

  await act(async () => render(<RouterProvider router={router} />, { wrapper: StrictMode }));
  const go = (to) => act(() => router.navigate(to));
  return { router, go, log, disposed: () => scopes.map((scope) => scope.disposed) };
}

const heading = () => screen.getByRole('heading').textContent;

test('the loader and its page share one scope, disposed on leaving, after the cleanups', async () => {
  const load = vi.fn();
  const { go, log, disposed } = await start({ load, url: '/orders/A' });
  expect(heading()).toBe('A');
  await go('/orders/A/lines');
  expect(disposed()).toEqual([false]);
  log.length = 0;
  await go('/');
  expect(log).toEqual(['cleanup A', '-A']);
  expect(load).toHaveBeenCalledTimes(1);
});

test('other parameters, or a revalidation, replace the scope', async () => {
  const { router, go, disposed } = await start({ url: '/orders/A' });
  await go('/orders/B');
  expect(heading()).toBe('B');
  expect(disposed()).toEqual([true, false]);
  await act(() => router.revalidate());
  expect(disposed()).toEqual([true, true, false]);
});

test('a cancelled navigation aborts its load and disposes its scope, not the shown one', async () => {
  const slow = deferred();
  const signals = {};
  const load = (id, signal) => ((signals[id] = signal), id === 'A' || slow.promise);
  const { router, go, log, disposed } = await start({ load, url: '/orders/A' });
  await act(async () => void router.navigate('/orders/B'));
  expect(disposed()).toEqual([false, false]);
  await go('/orders/A/lines');
  expect(heading()).toBe('A');
  expect([signals.A.aborted, signals.B.aborted]).toEqual([false, true]);
  await act(async () => slow.resolve());
  expect(log.slice(-2)).toEqual(['+B', '-B']);
});

test('a loader that fails leaves no scope', async () => {
  const { go, disposed } = await start({ load: () => Promise.reject(new Error('No such order')) });
  await go('/orders/A');
  expect(heading()).toBe('Failed');
  expect(disposed()).toEqual([true]);
});

test("another loader's redirect, which aborts nothing, leaves no scope", async () => {
  const { go, log } = await start();
  await go('/orders/A/admin');
  expect(heading()).toBe('Home');
  expect(log).toEqual(['+A', '-A']);
});
