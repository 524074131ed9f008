// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Activity, Fragment, memo, startTransition, StrictMode, Suspense, useEffect } from 'react';
import { createContainer, decorate, scoped, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope, useService } from 'scopewell/react';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { sleep } from '../support/helpers.ts';

const [Id, Draft, Report] = [token('Id'), token('Draft'), token('Report')];

const pass = (ms = 0) => act(() => vi.advanceTimersByTimeAsync(ms));
const text = () => document.body.textContent;

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));

afterEach(() => {
  cleanup();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe.each([
  ['under StrictMode', StrictMode],
  ['without StrictMode', Fragment],
])('%s', (_, wrapper) => {
  function setUp({ loadMs = 100, extra = [], ...options } = {}) {
    const log = [];
    const container = createContainer([
      scoped(Draft, {
        deps: [Id],
        factory: (id) => (log.push(`+${id}`), { id }),
        dispose: ({ id }) => log.push(`-${id}`),
      }),
      scoped(Report, {
        deps: [Id],
        factory: (id) => (log.push(`loading ${id}`), sleep(loadMs).then(() => ({ id }))),
      }),
      extra,
    ]);
    const family = scopeFamily(container, (id) => ({ provide: [value(Id, id)] }), options);
    const view = render(null, { wrapper });
    const show = (element) => act(async () => view.rerender(element));
    const Order = ({ children = <Show />, ...props }) => (
      <FamilyProvider family={family} {...props}>
        {children}
      </FamilyProvider>
    );
    return { log, container, family, view, show, Order };
  }

  const Show = ({ of = Draft }) => <b>{useService(of).id}</b>;

  test('providers of one id share a scope, which ends with the last of them', async () => {
    const { show, Order, log } = setUp();
    const orders = (...keys) => keys.map((key) => <Order key={key} id={key[0]} />);
    await show(orders('A1', 'A2', 'B1'));
    expect([text(), log]).toEqual(['AAB', ['+A', '+B']]);
    await show(orders('A2'));
    expect(log).toEqual(['+A', '+B', '-B']);
    await show(orders('A3'));
    expect(log).toEqual(['+A', '+B', '-B']);
    await show(null);
    expect(log).toEqual(['+A', '+B', '-B', '-A']);
  });

  test("the scope outlasts its children's cleanups and inner scopes", async () => {
    const { show, Order, log } = setUp();
    function Child() {
      useEffect(() => () => void log.push('cleanup'), []);
      return <Show />;
    }
    await show(
      <Order id="A">
        <Child />
        <ScopeProvider provide={[value(Id, 'inner')]}>
          <Show />
        </ScopeProvider>
      </Order>,
    );
    log.length = 0;
    await show(null);
    expect(log).toEqual(['cleanup', '-inner', '-A']);
  });

  test('a hidden Activity keeps the scope, and removing it while hidden ends it', async () => {
    const { show, Order, log } = setUp();
    await show(
      <Activity mode="visible">
        <Order id="A" />
      </Activity>,
    );
    await show(
      <Activity mode="hidden">
        <Order id="A" />
      </Activity>,
    );
    await pass(60_000);
    expect(log).toEqual(['+A']);
    await show(null);
    expect(log).toEqual(['+A', '-A']);
  });

  test('tabs keep their scopes while unmounted, for as long as each has a handle', async () => {
    const { show, Order, log, family } = setUp();
    const [tabA] = ['A', 'B'].map(family.acquire);
    for (const id of 'ABAB') await show(<Order key={id} id={id} />);
    expect([text(), log]).toEqual(['B', ['+A', '+B']]);
    await tabA.dispose();
    expect(log).toEqual(['+A', '+B', '-A']);
  });

  test('another family with the same id gives another scope', async () => {
    const { show, Order, container } = setUp();
    const other = scopeFamily(container, (id) => ({ provide: [value(Id, `other ${id}`)] }));
    await show(<Order id="A" />);
    await show(<Order id="A" family={other} />);
    expect(text()).toBe('other A');
  });

  test('the page on screen keeps its scope while a transition to another id loads', async () => {
    const { show, Order, log, view } = setUp();
    const page = (id) => (
      <Suspense>
        <Order id={id}>
          <Show />
          <Show of={Report} />
        </Order>
      </Suspense>
    );
    await show(page('A'));
    await pass(100);
    await act(async () => startTransition(() => view.rerender(page('B'))));
    expect([text(), log.includes('-A')]).toEqual(['AA', false]);
    await pass(100);
    expect([text(), log]).toEqual(['BB', ['+A', 'loading A', '+B', 'loading B', '-A']]);
  });

  test('a memoized sibling of a child that suspends follows another id', async () => {
    const { show, Order } = setUp();
    const Sibling = memo(() => <Show />);
    for (const id of 'AB') {
      await show(
        <Order id={id}>
          <Suspense>
            <Show of={Report} />
            <Sibling />
          </Suspense>
        </Order>,
      );
      await pass(100);
    }
    expect(text()).toBe('BB');
  });

  test('a render that never commits lets go after the timeout', async () => {
    const { show, Order, log } = setUp({ timeout: 1000 });
    const children = (
      <>
        <Show />
        <Show of={Report} />
      </>
    );
    await show(
      <Suspense>
        <Order id="A">{children}</Order>
      </Suspense>,
    );
    await show(null);
    for (const half of [500, 500]) await pass(half);
    expect(log).toEqual(['+A', 'loading A', '-A']);
  });

  test('a load that outlasts the timeout before the first commit runs once', async () => {
    const { show, Order, log } = setUp({ timeout: 1000, loadMs: 3000 });
    await show(
      <Suspense>
        <Order id="A">
          <Show of={Report} />
        </Order>
      </Suspense>,
    );
    for (let i = 0; i < 30; i++) await pass(100);
    expect([text(), log]).toEqual(['A', ['loading A']]);
  });

  test('the fallback shows inside the scope', async () => {
    const { show, Order } = setUp();
    const fallback = <i>Loading {<Show />}</i>;
    await show(
      <Order id="A" fallback={fallback}>
        <Show of={Report} />
      </Order>,
    );
    expect(text()).toBe('Loading A');
    await pass(100);
    expect(text()).toBe('A');
  });

  test("an eager service starts in the family's scope, and in no other", async () => {
    const factory = vi.fn(() => ({}));
    const [Poller, wrap] = [token('Poller'), vi.fn((poller) => poller)];
    const extra = [scoped(Poller, { factory, eager: true }), decorate(Poller, wrap)];
    const { show, Order } = setUp({ extra });
    await show(<Order id="A" />);
    expect([factory.mock.calls.length, wrap.mock.calls.length]).toEqual([1, 1]);
  });

  test('a service starts once its provider has committed, and never in a dropped render', async () => {
    const [Poller, start] = [token('Poller'), vi.fn()];
    const extra = scoped(Poller, { deps: [Id], factory: (id) => ({ id }), start });
    const { show, Order } = setUp({ extra });
    const children = (
      <>
        <Show of={Poller} />
        <Show of={Report} />
      </>
    );
    await show(
      <Suspense>
        <Order id="A">{children}</Order>
      </Suspense>,
    );
    await show(
      <Suspense>
        <Order id="B">{children}</Order>
      </Suspense>,
    );
    expect(start).not.toHaveBeenCalled();
    await pass(100);
    expect(start.mock.calls).toEqual([[{ id: 'B' }]]);
  });

  test('a page that suspended before its first commit lets go as it unmounts', async () => {
    const { show, Order, log } = setUp();
    const children = (
      <>
        <Show />
        <Show of={Report} />
      </>
    );
    await show(
      <Suspense>
        <Order id="A">{children}</Order>
      </Suspense>,
    );
    await pass(100);
    await show(null);
    expect(log).toEqual(['+A', 'loading A', '-A']);
  });

  test('a scope that was disposed under the provider is replaced on its next render', async () => {
    const { show, Order, log, family } = setUp();
    await show(<Order id="A" />);
    await family.acquire('A').scope.dispose();
    await show(<Order id="A" />);
    await show(null);
    expect(log).toEqual(['+A', '-A', '+A', '-A']);
  });

  test('another copy of the package can provide the family, and takes over from its loader', async () => {
    const { show, log, family } = setUp();
    vi.resetModules();
    const copy = await import('scopewell/react');
    expect(copy.FamilyProvider).not.toBe(FamilyProvider);
    await family.load('A', [Draft]);
    await show(
      <copy.FamilyProvider family={family} id="A">
        <Show />
      </copy.FamilyProvider>,
    );
    await show(null);
    expect(log).toEqual(['+A', '-A']);
  });

  test('children get the scope that `acquire` gives', async () => {
    const { show, Order, family } = setUp();
    using held = family.acquire('A');
    const Compare = () => String(useScope() === held.scope);
    await show(
      <Order id="A">
        <Compare />
      </Order>,
    );
    expect(text()).toBe('true');
  });

  test('an error of the disposal goes to `onError` of the provider that owns the parent', async () => {
    const { show, Order, family, container } = setUp();
    const [onError, failure] = [vi.fn(), new Error('Cannot close')];
    const dispose = () => Promise.reject(failure);
    const provide = [scoped(Draft, { factory: () => ({ id: 'A' }), dispose })];
    const Below = () => <Order id="A" family={family.under(useScope())} />;
    const app = (children) => <ScopeProvider {...{ container, provide, onError, children }} />;
    await show(app(<Below />));
    await show(app(null));
    expect(onError.mock.calls).toMatchObject([[{ errors: [failure] }]]);
  });

  test.each([
    [{ id: undefined }, 'The id is undefined'],
    [{ id: 'A', family: undefined }, '`family` is not what scopeFamily() returned'],
  ])('%o is refused', (props, message) => {
    const { view, Order } = setUp();
    expect(() => view.rerender(<Order {...props} />)).toThrow(message);
  });
});
