// What a route scope has to do in any router. Each router's test supplies the few lines of
// docs/routers.md, and these scenarios drive them.
import { act, cleanup, render, screen } from '@testing-library/react';
import { Fragment, StrictMode, useEffect } from 'react';
import { createContainer, ownerSignal, scoped, scopeFamily, token, value } from 'scopewell';
import { useService } from 'scopewell/react';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';

const OrderId = token('OrderId');
export const Order = token('Order');

const TIMEOUT = 10_000;
export const pass = (ms = 0) => act(() => vi.advanceTimersByTimeAsync(ms));
export const heading = () => screen.getByRole('heading').textContent;

/**
 * `createRouter` makes the routes `/`, `/orders/:id` and its children `lines`, whose loader awaits
 * `lines()`, `admin`, which redirects home, and `broken`, which throws. `scenarios` adds its own.
 */
export function describeRouteScope(createRouter, scenarios) {
  describe.each([
    ['under StrictMode', StrictMode],
    ['without StrictMode', Fragment],
  ])('%s', (_, wrapper) => {
    let app;

    async function start({ url = '/', fetchOrder = () => {}, lines = () => {}, ...rest } = {}) {
      const log = [];
      const signals = [];
      const faults = [];
      const container = createContainer([
        scoped(Order, {
          in: 'page',
          deps: [OrderId, ownerSignal],
          async factory(id, signal) {
            signals.push(signal);
            await Promise.resolve(fetchOrder(id));
            log.push(`+${id}`);
            return { id, closed: false };
          },
          dispose(order) {
            order.closed = true;
            log.push(`-${order.id}`);
          },
        }),
      ]);
      const optionsOf = (id) => ({ name: 'page', provide: [value(OrderId, id)] });
      const orders = scopeFamily(container, optionsOf, { keepFor: rest.keepFor });

      function OrderPage() {
        const order = useService(Order);
        function check(when) {
          if (order.closed) faults.push(`${order.id} in ${when}`);
        }
        check('a render');
        useEffect(() => (check('an effect'), () => check('a cleanup')));
        return <h1>{order.id}</h1>;
      }

      const { element, ...router } = createRouter({ ...rest, url, orders, lines, OrderPage });
      await act(async () => render(element, { wrapper }));
      await pass();
      const go = async (to) => {
        await act(async () => void router.navigate(to));
        await pass();
      };
      return (app = { ...router, orders, go, log, signals, faults });
    }

    beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));

    afterEach(async () => {
      cleanup();
      await pass(10 * TIMEOUT);
      vi.useRealTimers();
      vi.restoreAllMocks();
      expectNothingLeft(app);
    });

    test('a loader and its page share one scope, which ends as the page is left', async () => {
      const { go, log } = await start();
      await go('/orders/A');
      await pass(2 * TIMEOUT);
      expect([heading(), log]).toEqual(['A', ['+A']]);
      await go('/');
      expect(log).toEqual(['+A', '-A']);
    });

    test('the first page of a visit has its scope, and a child route keeps it', async () => {
      const { go, log } = await start({ url: '/orders/A' });
      await go('/orders/A/lines');
      expect([heading(), log]).toEqual(['A', ['+A']]);
    });

    test('other parameters get another scope, and Back a new one', async () => {
      const { go, back, log } = await start({ url: '/orders/A' });
      await go('/orders/B');
      expect([heading(), log]).toEqual(['B', ['+A', '+B', '-A']]);
      await act(async () => back());
      await pass();
      expect([heading(), log.slice(3).toSorted()]).toEqual(['A', ['+A', '-B']]);
    });

    test('with keepFor, Back finds the scope that was left', async () => {
      const { go, back, log } = await start({ url: '/orders/A', keepFor: 30_000 });
      await go('/');
      await pass(29_000);
      await act(async () => back());
      await pass(60_000);
      expect([heading(), log]).toEqual(['A', ['+A']]);
    });

    test('a revalidation keeps the scope, and does not delay its end', async () => {
      const { go, revalidate, log } = await start({ url: '/orders/A' });
      await act(async () => void revalidate());
      await pass();
      expect([heading(), log]).toEqual(['A', ['+A']]);
      await go('/');
      expect(log).toEqual(['+A', '-A']);
    });

    test('an abandoned navigation cancels its load, and spares the page on screen', async () => {
      const slow = deferred();
      const fetchOrder = (id) => id === 'A' || slow.promise;
      const { go, log, signals } = await start({ url: '/orders/A', fetchOrder });
      await go('/orders/B');
      await go('/orders/A/lines');
      expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
      await act(async () => slow.resolve());
      expect([heading(), log]).toEqual(['A', ['+A', '+B', '-B']]);
    });

    test('a navigation that is abandoned and then made again shows its page', async () => {
      const slow = deferred();
      const { go } = await start({ fetchOrder: () => slow.promise });
      await go('/orders/A');
      await go('/');
      await go('/orders/A');
      await go('/orders/A');
      await act(async () => slow.resolve());
      await pass();
      expect(heading()).toBe('A');
    });

    test('a navigation abandoned while another loader runs leaves no scope', async () => {
      const { go, log } = await start({ lines: () => deferred().promise });
      await go('/orders/A/lines');
      await go('/');
      await pass(TIMEOUT);
      expect([heading(), log]).toEqual(['Home', ['+A', '-A']]);
    });

    test('the scope waits for a slower loader of the same navigation', async () => {
      const slow = deferred();
      const { go, log } = await start({ lines: () => slow.promise });
      await go('/orders/A/lines');
      await pass(TIMEOUT - 1);
      await act(async () => slow.resolve());
      await pass(TIMEOUT);
      expect([heading(), log]).toEqual(['A', ['+A']]);
    });

    test('a page that comes after the timeout gets a new scope, never a disposed one', async () => {
      const slow = deferred();
      const { go, log } = await start({ lines: () => slow.promise });
      await go('/orders/A/lines');
      await pass(TIMEOUT + 1);
      await act(async () => slow.resolve());
      await pass(1000);
      expect([heading(), log]).toEqual(['A', ['+A', '-A', '+A']]);
    });

    test('a load that outlasts the timeout keeps its scope', async () => {
      const slow = deferred();
      const { go, log } = await start({ fetchOrder: () => slow.promise });
      await go('/orders/A');
      await pass(3 * TIMEOUT);
      await act(async () => slow.resolve());
      await pass();
      expect([heading(), log]).toEqual(['A', ['+A']]);
    });

    test('a loader that fails ends its scope at once, and the next visit tries again', async () => {
      silence();
      const fetchOrder = vi.fn().mockRejectedValueOnce(new Error('No such order'));
      const { go, signals } = await start({ fetchOrder });
      await go('/orders/A');
      expect([heading(), signals[0].aborted]).toEqual(['Failed', true]);
      await go('/');
      await go('/orders/A');
      await pass(1000);
      expect(heading()).toBe('A');
    });

    test.each([
      ['redirects', 'admin', 'Home'],
      ['fails', 'broken', 'Failed'],
    ])('when another loader %s, the scope is gone by the timeout', async (_how, child, shown) => {
      silence();
      const { go, log } = await start();
      await go(`/orders/A/${child}`);
      expect(heading()).toBe(shown);
      await go('/');
      await pass(TIMEOUT);
      expect(log).toEqual(['+A', '-A']);
    });

    test('a preload that is never followed ends with the timeout', async () => {
      const { preload, log } = await start();
      await act(async () => preload('/orders/A'));
      await pass(TIMEOUT - 1);
      expect(log).toEqual(['+A']);
      await pass(1);
      expect([heading(), log]).toEqual(['Home', ['+A', '-A']]);
    });

    test('a preload that is followed hands its scope to the page', async () => {
      const { go, preload, log } = await start();
      await act(async () => preload('/orders/A'));
      await pass(1000);
      await go('/orders/A');
      await pass(2 * TIMEOUT);
      expect([heading(), log]).toEqual(['A', ['+A']]);
    });

    test('a preload that is followed too late is loaded again', async () => {
      const { go, preload, log } = await start();
      await act(async () => preload('/orders/A'));
      await pass(TIMEOUT);
      await go('/orders/A');
      await pass(1000);
      expect([heading(), log]).toEqual(['A', ['+A', '-A', '+A']]);
    });

    scenarios?.(start);
  });
}

function expectNothingLeft({ faults, signals }) {
  expect(faults, 'uses after disposal').toEqual([]);
  expect(
    signals.filter(({ aborted }) => !aborted),
    'scopes left open',
  ).toEqual([]);
}

/** Routers log the errors that their boundaries catch. */
function silence() {
  for (const method of ['error', 'warn']) vi.spyOn(console, method).mockImplementation(() => {});
}
