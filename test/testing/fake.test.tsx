// @vitest-environment jsdom
import { inspect } from 'node:util';
import { act, cleanup, render, renderHook, screen } from '@testing-library/react';
import { Suspense, useEffect, useLayoutEffect } from 'react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { all, createContainer, inject, intercept, ownerSignal, scoped } from 'scopewell';
import { scopeFamily, service, singleton, token, value } from 'scopewell';
import { DialogOutlet, dialogs, useDialogs } from 'scopewell/dialogs';
import { detach } from 'scopewell/jobs';
import {
  FamilyProvider,
  ScopeProvider,
  useOwned,
  useService,
  useServiceState,
} from 'scopewell/react';
import { createTestScope, fake, watchForLeaks } from 'scopewell/testing';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep, thrownBy } from '../support/helpers.ts';
import { createRealRoot } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
const ran = [];
const note = (what) => () => void ran.push(what);

class Api {
  static binding = singleton(this, { init: note('init'), start: note('start') });
  #secret = ran.push('constructor');
  load = () => `real ${this.#secret}`;
  save() {}
}
const real = [Api.binding];
const Text = ({ hook = useService }) => hook(Api).load();
const faked = () => ({ overrides: [fake(Api, { load: () => 'fake' })] });

beforeEach(() => void (ran.length = 0));
afterEach(() => {
  cleanup();
  vi.unstubAllEnvs();
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
});

describe('a fake', () => {
  const apiWith = async (partial, bindings = []) => {
    await using test = createTestScope(bindings, { overrides: [fake(Api, partial)] });
    return await test.scope.getAsync(Api);
  };

  test('runs nothing of the real service, and names a member that it lacks', async () => {
    const load = vi.fn(() => 'fake');
    const api = await apiWith({ load });
    expect([api.load(), api.load === load, api instanceof Api, ran]).toEqual([
      'fake',
      true,
      true,
      [],
    ]);
    expect(() => api.save()).toThrow('The fake of Api has no member "save"');
  });

  test('can be looked at by matchers, spies, printers and React', async () => {
    const api = await apiWith({ load: () => 'fake' });
    const spy = vi.fn();
    spy(api);
    expect(spy).toHaveBeenCalledWith(api);
    expect({ api }).toEqual({ api: { load: api.load } });
    for (const failing of [
      () => expect({ api }).toEqual({ api: 1 }),
      () => expect(api).toBe(1),
      () => expect(spy).toHaveBeenCalledWith(1),
    ]) {
      expect(thrownBy(failing).name).toBe('AssertionError');
    }
    vi.spyOn(api, 'load').mockReturnValue('spied');
    const Child = (props) => props.api.load();
    const view = render(<Child api={{ load: String }} />);
    view.rerender(<Child api={api} />);
    expect([view.container.textContent, JSON.stringify(api), inspect(api)]).toEqual([
      'spied',
      '{}',
      expect.stringContaining('load'),
    ]);
  });

  test('may be an instance with private fields, a function or a primitive', async () => {
    class FakeApi {
      #text = 'own';
      load() {
        return this.#text;
      }
    }
    const api = await apiWith(new FakeApi());
    expect([api.load(), await apiWith(String), await apiWith(1)]).toEqual(['own', String, 1]);
    expect(() => api.save).toThrow('no member "save"');
  });

  test("is wrapped by the app's decorators, also those of a method that it lacks", async () => {
    const loud = intercept(Api, ({ proceed }) => `${proceed()}!`, { methods: ['load', 'save'] });
    expect((await apiWith({ load: () => 'fake' }, [loud])).load()).toBe('fake!');
  });

  test('has a state without subscribe', async () => {
    await using test = createTestScope([], {
      overrides: [fake(Api, { getSnapshot: () => ({ n: 1 }) })],
    });
    const { result, unmount } = renderHook(() => useServiceState(Api), { wrapper: test.wrapper });
    expect(result.current).toEqual({ n: 1 });
    unmount();
  });

  test('of dialogs answers a form without rendering it', async () => {
    const Draft = service('Draft', () => inject(dialogs));
    await using test = createTestScope([], {
      overrides: [fake(dialogs, { open: async () => 'Ann' })],
    });
    const { result, unmount } = renderHook(useDialogs, { wrapper: test.wrapper });
    expect([await result.current.open(Text), await test.scope.get(Draft).open(Text)]).toEqual([
      'Ann',
      'Ann',
    ]);
    unmount();
  });
});

describe.each(['development', 'production'])('in %s, a fake wins', (mode) => {
  beforeEach(() => void vi.stubEnv('NODE_ENV', mode));
  const container = createContainer([]);
  const eager = [singleton(Api, { eager: true, init: note('init'), start: note('start') })];
  const pages = scopeFamily(container, () => ({ provide: eager }));
  function Opener() {
    const own = useDialogs();
    useEffect(() => void own.open(Text, {}, { provide: real }), [own]);
    return <DialogOutlet />;
  }

  test.each([
    [
      'provider',
      <ScopeProvider key="" provide={eager}>
        <Text />
      </ScopeProvider>,
    ],
    [
      'family',
      <FamilyProvider key="" family={pages} id="1">
        <Text />
      </FamilyProvider>,
    ],
    ['dialog', <Opener key="" />],
    // oxlint-disable-next-line react/rules-of-hooks
    ['useOwned', <Text key="" hook={(key) => useOwned(key, real)} />],
  ])('over the provide of a %s', async (_, tree) => {
    await using _test = createTestScope(container, faked());
    const view = await act(async () =>
      render(<ScopeProvider container={container}>{tree}</ScopeProvider>),
    );
    expect([view.container.textContent, ran]).toEqual(['fake', []]);
    view.unmount();
  });

  test('over that of a job, and is all that `all` gives', async () => {
    await using test = createTestScope(real, faked());
    const loads = (scope) => scope.get(all(Api)).map((api) => api.load());
    expect(await detach(test.scope, loads, { provide: real })).toEqual(['fake']);
  });
});

describe('another override is warned of', () => {
  const overrides = [value(Api, {})];

  test('once where a nearer binding shadows it', async () => {
    await using test = createTestScope([], { overrides });
    for (let i = 0; i < 2; i++) test.scope.createScope({ name: 'page', provide: real });
    expect(warnings).toEqual([expect.stringMatching(/scope "page" lists Api itself.*fake\(Api/)]);
  });

  test('where the app names a container that the fixture does not have', async () => {
    await using test = createTestScope([], { overrides });
    render(
      <ScopeProvider container={createContainer([])}>
        <Text />
      </ScopeProvider>,
      {
        wrapper: test.wrapper,
      },
    ).unmount();
    expect(warnings).toEqual([expect.stringMatching(/outside the test's container.*fake\(Api/)]);
  });
});

describe("a fixture of the app's container", () => {
  function createApp() {
    const log = [];
    const Id = token('Id');
    const Cart = service('Cart', () => ({ signal: inject(ownerSignal) }), {
      dispose: () => log.push('dispose'),
    });
    const Order = service('Order', async () => `${inject(Api).load()} ${inject(Id)}`, {
      in: 'page',
    });
    const container = createContainer([real, scoped(Id, { factory: String })]);
    const orders = scopeFamily(container, (id) => ({ name: 'page', provide: [value(Id, id)] }), {
      keepFor: Infinity,
    });
    function Page() {
      useService(Cart);
      useEffect(() => () => void log.push('clean up'), []);
      return useService(Order);
    }
    const page = (
      <FamilyProvider family={orders} id="7">
        <Page />
      </FamilyProvider>
    );
    return { log, container, orders, page, Cart, Order };
  }

  test('reaches a loader and its page, and leaves nothing behind', async () => {
    const { log, container, orders, page, Cart, Order } = createApp();
    const before = container.get(Cart);
    orders.acquire('old');
    for (const text of ['first', 'second']) {
      await using _test = createTestScope(container, {
        overrides: [fake(Api, { load: () => text })],
      });
      expect([orders.ids(), container.get(Cart) === before]).toEqual([[], false]);
      const route = {
        path: '/',
        loader: () => orders.load('7', [Order]),
        element: page,
        HydrateFallback: () => null,
      };
      render(<RouterProvider router={createMemoryRouter([route])} />);
      await screen.findByText(`${text} 7`);
    }
    expect([orders.ids(), container.get(Cart) === before, before.signal.aborted]).toEqual([
      ['old'],
      true,
      false,
    ]);
    expect([log, ran]).toEqual([['clean up', 'dispose', 'clean up', 'dispose'], []]);
  });

  test('empties components that are still mounted, so that a later render builds nothing real', async () => {
    const { container } = createApp();
    const app = () => (
      <ScopeProvider container={container}>
        <Text />
      </ScopeProvider>
    );
    const test = createTestScope(container, faked());
    const view = render(app());
    await test.dispose();
    view.rerender(app());
    expect([view.container.textContent, ran]).toEqual(['', []]);
    await using _next = createTestScope(container, faked());
    view.rerender(app());
    expect(view.container.textContent).toBe('fake');
  });

  test('does so outside act too, and for a provider that is still loading', async () => {
    const { log, container, page } = createApp();
    const load = deferred();
    const Slow = service('Slow', () => load.promise);
    const Waiting = () => [useService(Slow), <Text key="" />];
    const { render: show, shows } = createRealRoot({ strict: false });
    const test = createTestScope(container, faked());
    const tree = [
      <Suspense key="1">{page}</Suspense>,
      <Suspense key="2">
        <ScopeProvider container={container}>
          <Waiting />
        </ScopeProvider>
      </Suspense>,
    ];
    await show(tree);
    await shows('fake 7');
    // The services start after the passive effects, which this makes React run.
    await show(tree);
    await test.dispose();
    expect(log).toEqual(['clean up', 'dispose']);
    load.resolve();
    await sleep(350);
    expect(ran).toEqual([]);
  });

  test('waits for the cleanups of a component whose effects had yet to run', async () => {
    const { log, container, page } = createApp();
    const disposal = deferred();
    const test = createTestScope(container, faked());
    function DisposeOnCommit() {
      useLayoutEffect(() => queueMicrotask(() => disposal.resolve(test.dispose())), []);
      return null;
    }
    await createRealRoot({ strict: false }).render(
      <Suspense>
        {page}
        <DisposeOnCommit />
      </Suspense>,
    );
    await disposal.promise;
    expect(log).toEqual(['clean up', 'dispose']);
  });

  test('is refused while another is open, and the leak check disposes it', async () => {
    const { container } = createApp();
    const check = watchForLeaks();
    createTestScope(container, faked());
    expect(() => createTestScope(container)).toThrow('has an open test scope already');
    await check();
    expect(container.get(Api).load()).toBe('real 1');
    expect(() => createTestScope(container.createScope())).toThrow('not a scope below one');
  });
});

test('new Service() shows the two lines that work', () => {
  class Base {
    api = inject(Api);
  }
  class Orders extends Base {}
  expect(thrownBy(() => new Orders()).message).toContain(`
  await using test = createTestScope([], { overrides: [fake(Api, { … })] });
  const service = await test.scope.getAsync(Orders);`);
});
