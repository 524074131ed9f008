// @vitest-environment jsdom
import { act, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { Activity, Profiler, Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import {
  alias,
  all,
  createContainer,
  current,
  decorate,
  fromParent,
  hold,
  inject,
  intercept,
  lazy,
  optional,
  owned,
  ownerSignal,
  scoped,
  service,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { Inspector, toMermaid } from 'scopewell/devtools';
import { ScopeProvider } from 'scopewell/react';
import { describe, expect, test, vi } from 'vitest';
import { expectRows, graphOf, inspect, log, rows, selected, Uses } from './panel.tsx';
import { collectGarbage, deferred, sleep, tracked } from '../support/helpers.ts';

const [Api, Draft, Cache, Row] = ['Api', 'Draft', 'Cache', 'Row'].map((name) => tracked(name));
const Id = token('Id');

describe('the tree', () => {
  test('shows each scope with its instances and their lifetimes', () => {
    const container = createContainer([
      singleton(Api),
      scoped(Cache, { in: 'page' }),
      scoped(Draft, { deps: [Api, Cache, Row, Row] }),
      transient(Row),
    ]);
    const page = container.createScope({ name: 'page' });
    page.createScope({ name: 'form', provide: [value(Id, 'A-1')] }).get(Draft);
    page.createScope();
    inspect(container);
    expect(rows()).toEqual([
      'container live',
      '  Api singleton',
      '  page #1 live',
      '    Cache scoped in page',
      '    form #2 live',
      '      Draft scoped',
      '      Id value',
      '      Row transient ×2',
      '    scope #3 live',
    ]);
  });

  test('marks overrides, built or not, and tells them from decorators', () => {
    const container = createContainer([singleton(Api), singleton(Cache), value(Id, 1)]);
    const provide = [singleton(Api), value(Id, 2), decorate(Cache, (inner) => ({ inner }))];
    container.createScope({ name: 'qa', provide }).get(Cache);
    inspect(container);
    expect(rows().slice(3)).toEqual([
      '  qa #1 live',
      '    Api local singleton override not built',
      '    Cache (decorator) local singleton',
      '    Id value override',
    ]);
  });

  test('marks an override with `in` under an inherited decorator, in each scope that lists it', () => {
    const container = createContainer([
      scoped(Cache, { in: 'page' }),
      decorate(Cache, (inner) => ({ inner })),
    ]);
    const provide = [scoped(Cache, { in: 'page' })];
    container.createScope({ name: 'page', provide }).get(Cache);
    container.createScope({ name: 'page' }).createScope({ name: 'form', provide }).get(Cache);
    inspect(container);
    expect(rows().slice(1)).toEqual([
      '  page #1 live',
      '    Cache scoped in page override',
      '    Cache (decorator) scoped in page',
      '  page #2 live',
      '    Cache scoped in page',
      '    Cache (decorator) scoped in page',
      '    form #3 live',
      '      Cache scoped in page override',
    ]);
  });

  test('tells an interceptor from a decorator, and lists layers from the inside out', () => {
    const container = createContainer([
      singleton(Api),
      intercept(Api, ({ proceed }) => proceed()),
      decorate(Api, (inner) => ({ inner }), { deps: [ownerSignal] }),
    ]);
    container.get(Api);
    inspect(container);
    expect(rows().slice(1)).toEqual([
      '  Api singleton',
      '  Api (interceptor) singleton',
      '  Api (decorator) singleton',
    ]);
  });

  test('lists services by name, in whichever order they were built', () => {
    const container = createContainer([scoped(Row), scoped(Api), scoped(Draft)]);
    for (const keys of [
      [Row, Api, Draft],
      [Draft, Row, Api],
    ]) {
      const form = container.createScope();
      for (const key of keys) form.get(key);
    }
    inspect(container);
    const services = ['    Api scoped', '    Draft scoped', '    Row scoped'];
    expect(rows().slice(1)).toEqual([
      '  scope #1 live',
      ...services,
      '  scope #2 live',
      ...services,
    ]);
  });

  test('calls a singleton local where a scope below the root lists it', () => {
    const container = createContainer([singleton(Api)]);
    container
      .createScope({ name: 'form', provide: [singleton(Draft, { deps: [Api] })] })
      .get(Draft);
    inspect(container);
    expect(rows().slice(1)).toEqual([
      '  Api singleton',
      '  form #1 live',
      '    Draft local singleton',
    ]);
  });

  test('follows a scope from held through disposing to gone', async () => {
    const closing = deferred();
    const container = createContainer([scoped(Draft, { dispose: () => closing.promise })]);
    const form = container.createScope({ name: 'form' });
    form.get(Draft);
    inspect(container);
    const handle = hold(form);
    void form.dispose();
    await expectRows(['container held', '  form #1 held leaving', '    Draft scoped']);
    handle.dispose();
    await expectRows(['container live', '  form #1 disposing', '    Draft scoped']);
    closing.resolve();
    await expectRows(['container live']);
    await container.dispose();
    await expectRows(['container disposed']);
  });

  test('shows a provider that has not committed, and hears of renders without a warning', async () => {
    const opening = deferred();
    const container = createContainer([scoped(Api, { factory: () => opening.promise })]);
    inspect(container);
    await act(async () =>
      render(
        <Suspense>
          <ScopeProvider container={container} name="page">
            <Uses service={Api} />
          </ScopeProvider>
        </Suspense>,
      ),
    );
    await expectRows(['container live', '  page #1 not yet committed', '    Api scoped building']);
    await act(async () => opening.resolve({}));
    await expectRows(['container live', '  page #1 live', '    Api scoped']);
  });

  test('shows a build that starts later, and marks it when it fails', async () => {
    const opening = deferred();
    const container = createContainer([singleton(Api, { factory: () => opening.promise })]);
    inspect(container);
    container.getAsync(Api).catch(() => {});
    await expectRows(['container live', '  Api singleton building']);
    opening.reject(new Error('offline'));
    await expectRows(['container live', '  Api singleton failed']);
  });

  test('shows only the given scope and those below it, and can be given another', async () => {
    const container = createContainer([scoped(Draft)]);
    const [left, right] = ['left', 'right'].map((name) => container.createScope({ name }));
    const { rerender } = inspect(left);
    right.get(Draft);
    createContainer([singleton(Api)]).get(Api);
    left.createScope({ name: 'form' });
    await expectRows(['left #1 live', '  form #3 live']);
    expect(log()).toEqual(['opened form #3', 'opened left #1']);
    rerender(<Inspector scope={right} />);
    expect(rows()).toEqual(['right #2 live', '  Draft scoped']);
  });

  test('filters by name or state, also inside collapsed scopes', async () => {
    const container = createContainer([singleton(Api), scoped(Draft, { deps: [Api] })]);
    container.createScope({ name: 'form' }).get(Draft);
    hold(container.createScope({ name: 'job' }));
    inspect(container);
    await userEvent.type(screen.getByRole('tree'), '{Home}{Enter}');
    const filter = screen.getByRole('searchbox');
    await userEvent.type(filter, ' dra');
    expect(rows()).toEqual(['container held', '  form #1 live', '    Draft scoped']);
    await userEvent.clear(filter);
    await userEvent.type(filter, 'Held');
    expect(rows()).toEqual(['container held', '  Api singleton', '  job #2 held']);
    await userEvent.type(filter, '?');
    expect(screen.getByText('No scope or service matches.')).toBeDefined();
  });

  test('is walked, collapsed and expanded with the keyboard', async () => {
    const container = createContainer([scoped(Draft)]);
    container.createScope({ name: 'form' }).get(Draft);
    container.createScope({ name: 'job' });
    inspect(container);
    screen.getByRole('tree').focus();
    const press = async (keys) => (await userEvent.keyboard(keys), selected());
    expect(await press('{ArrowDown}{ArrowRight}{ArrowRight}')).toBe('Draft scoped');
    expect(await press('{ArrowLeft}{ArrowLeft}')).toBe('form #1 live');
    expect(await press('{ArrowDown}')).toBe('job #2 live');
    expect(await press('{ArrowUp}{ArrowRight}{ArrowDown}')).toBe('Draft scoped');
    expect(await press('{End}{ArrowDown}')).toBe('job #2 live');
    expect(await press('{Home} ')).toBe('container live');
    expect(rows()).toHaveLength(1);
  });

  test('copes with 1,000 nested scopes', async () => {
    const container = createContainer([]);
    let scope = container;
    for (let i = 0; i < 1000; i++) scope = scope.createScope();
    inspect(container);
    await userEvent.type(screen.getByRole('tree'), '{End}');
    expect(selected()).toBe('scope #1000 live');
    expect(rows().length).toBeLessThan(200);
  });
});

describe('the graph', () => {
  test('draws a shared dependency once, with each owner, and builds nothing', async () => {
    const built = [];
    const Mailer = tracked('Mailer', built);
    const container = createContainer([
      singleton(Api),
      singleton(Mailer),
      scoped(Cache, { in: 'page', deps: [Api] }),
      scoped(Draft, { deps: [Cache, Api, lazy(Mailer), optional(Id)] }),
    ]);
    container.createScope({ name: 'page' }).createScope({ name: 'form' }).get(Draft);
    inspect(container);
    expect(await graphOf('Draft')).toEqual([
      'Draft scoped · form #2',
      'Cache scoped in page · page #1, needed by Draft',
      'Api singleton · container, needed by Draft and Cache',
      'Mailer lazy singleton · container, needed by Draft',
      'Id optional not bound here, needed by Draft',
    ]);
    expect(built).toEqual([]);
  });

  test('looks dependencies up from their owner, which does not see an override below it', async () => {
    const container = createContainer([
      value(Id, 'root'),
      singleton(Api, { deps: [Id] }),
      scoped(Draft, { deps: [Api, Id] }),
    ]);
    container.createScope({ name: 'form', provide: [value(Id, 'form')] }).get(Draft);
    inspect(container);
    expect((await graphOf('Draft')).slice(2)).toEqual([
      'Id value · container, needed by Api',
      'Id value · form #1, needed by Draft',
    ]);
  });

  test('goes through aliases, decorators, all, owned and lazy cycles', async () => {
    const [Port, Plugin] = [token('Port'), token('Plugin')];
    const container = createContainer([
      singleton(Api, { deps: [lazy(Cache)] }),
      decorate(Api, (inner) => inner),
      alias(Port, Api),
      value(Plugin, 1),
      transient(Plugin, { factory: () => 2 }),
      scoped(Draft, { deps: [Id] }),
      singleton(Cache, { deps: [Port, all(Plugin), owned(Draft, Id)] }),
    ]);
    container.get(Cache);
    inspect(container);
    expect(await graphOf('Cache')).toEqual([
      'Cache singleton · container',
      'Port alias, needed by Cache',
      'Api (decorator) singleton · container, needed by Port',
      'Api decorated back to Cache singleton · container, needed by Api (decorator)',
      'Plugin all value · container, needed by Cache',
      'Plugin all transient · container, needed by Cache',
      'Draft owned scoped, needed by Cache',
      'Id argument, needed by Draft',
    ]);
  });

  test('draws what a service injects as it draws its deps, and each only once', async () => {
    const container = createContainer([singleton(Api), singleton(Cache), scoped(Draft)]);
    const [Listed, Injected] = [token('Listed'), token('Injected')];
    const needs = () => [Api, lazy(Cache), optional(Id)];
    const form = container.createScope({
      provide: [
        scoped(Listed, { deps: needs(), factory: Object }),
        scoped(Injected, { deps: [Api], factory: () => needs().map((key) => inject(key)) }),
      ],
    });
    form.get(Listed);
    form.get(Injected);
    inspect(container);
    const listed = await graphOf('Listed');
    expect(listed).toHaveLength(4);
    expect(await graphOf('Injected')).toEqual(listed.map((it) => it.replace('Listed', 'Injected')));
    expect(toMermaid(form).match(/->/g)).toHaveLength(6);
  });

  test('says that current() takes an unbound key from the ambient scope, as toMermaid does', async () => {
    const container = createContainer([
      singleton(Api, { deps: [current(Id), current(Draft), optional(Row)] }),
      scoped(Draft, { deps: [Cache] }),
    ]);
    container.get(Api);
    inspect(container);
    expect((await graphOf('Api')).slice(1)).toEqual([
      'Id current from the ambient scope, needed by Api',
      'Draft current scoped, needed by Api',
      'Cache from the ambient scope, needed by Draft',
      'Row optional not bound here, needed by Api',
    ]);
    expect(toMermaid(container)).toContain('Id<br>from the ambient scope');
  });

  test('shows a service() as any binding that a key carries', async () => {
    const Config = service('Config', async () => ({}));
    const Cart = service('Cart', () => [inject(Config)], { in: 'page' });
    const container = createContainer([]);
    await container.createScope({ name: 'page' }).getAsync(Cart);
    inspect(container);
    expect(rows().slice(1)).toEqual([
      '  Config singleton',
      '  page #1 live',
      '    Cart scoped in page',
    ]);
    expect((await graphOf('Cart'))[1]).toBe('Config singleton · container, needed by Cart');
    expect(toMermaid(container)).toMatch(
      /Cart<br>scoped in page[^]*Config<br>singleton[^]*n0 --> n1/,
    );
  });

  test('follows fromParent up the tree', async () => {
    const container = createContainer([scoped(Row, { deps: [fromParent(optional(Row))] })]);
    const inner = container.createScope({ name: 'outer' }).createScope({ name: 'inner' });
    inner.get(Row);
    inspect(inner);
    expect(await graphOf('Row')).toEqual([
      'Row scoped · inner #2',
      'Row fromParent optional scoped · outer #1, needed by Row',
      'Row fromParent none above, needed by Row',
    ]);
  });

  test('outlasts a lazy whose getter throws', async () => {
    const broken = lazy(() => {
      throw new Error('too early');
    });
    const container = createContainer([singleton(Api, { deps: [broken] })]);
    expect(() => container.get(Api)).toThrow('too early');
    inspect(container);
    expect((await graphOf('Api'))[1]).toBe('Error: too early cannot be read, needed by Api');
  });

  test('draws the nearest hundred of a chain of 500, and says so', async () => {
    const keys = Array.from({ length: 500 }, (_, i) => token(`S${i}`));
    const container = createContainer(
      keys.map((key, i) => singleton(key, { factory: () => i, deps: keys.slice(i + 1, i + 2) })),
    );
    container.get(keys[0]);
    inspect(container);
    expect(await graphOf('S0')).toHaveLength(100);
    expect(screen.getByText('The nearest 100 of 500 services.')).toBeDefined();
  });
});

describe('the log', () => {
  test('starts with what was there before, once, and goes on newest first', async () => {
    const container = createContainer([singleton(Api), scoped(Draft, { deps: [Id] })]);
    container.get(Api);
    inspect(container);
    const form = container.createScope({ name: 'form', provide: [value(Id, 1)] });
    form.get(Draft);
    await form.dispose();
    await waitFor(() =>
      expect(log()).toEqual([
        'closed form #1',
        'disposed Draft in form #1',
        'built Draft in form #1',
        'opened form #1',
        'built Api in container',
        'opened container',
      ]),
    );
    await userEvent.click(screen.getByRole('button', { name: 'Clear the log' }));
    expect(screen.queryByLabelText('Log')).toBeNull();
  });

  test('tells of the end of a service that has no disposer, also one built earlier', async () => {
    class Prices {}
    class Totals {}
    class Stamp {}
    const container = createContainer([
      scoped(Prices),
      transient(Stamp),
      scoped(Totals, { deps: [Prices, Stamp, Draft] }),
      scoped(Draft),
    ]);
    const form = container.createScope({ name: 'form' });
    form.get(Prices);
    inspect(container);
    form.get(Totals);
    await form.dispose();
    await waitFor(() =>
      expect(log().slice(0, 5)).toEqual([
        'closed form #1',
        'released Prices in form #1',
        'released Totals in form #1',
        'disposed Draft in form #1',
        'built Totals in form #1',
      ]),
    );
  });

  test.each([
    ['at once', (error) => error()],
    ['after a load', async (error) => error(await sleep())],
  ])(
    'says why a build that fails %s disposes what it had made, in no scope of its own',
    async (_, fail) => {
      const offline = () => {
        throw new Error('offline');
      };
      const container = createContainer([
        transient(Row),
        singleton(Api, { deps: [Row], init: () => fail(offline) }),
      ]);
      await container.getAsync(Api).catch(() => {});
      container.createScope();
      inspect(container);
      expect(log().reverse()).toEqual([
        'opened container',
        'built Row in container',
        'failed Api in container',
        'disposed Api in container: its init failed',
        'disposed Row in container: Api failed',
        'opened scope #1',
      ]);
    },
  );

  test('catches up on what was built while Activity hid it', () => {
    const container = createContainer([singleton(Api)]);
    const panel = (mode) => (
      <Activity mode={mode}>
        <Inspector scope={container} />
      </Activity>
    );
    const { rerender } = render(panel('visible'));
    rerender(panel('hidden'));
    container.get(Api);
    rerender(panel('visible'));
    expect(log()).toEqual(['built Api in container', 'opened container']);
  });

  test('keeps the last 200 entries', async () => {
    const container = createContainer([]);
    inspect(container);
    for (let i = 0; i < 1000; i++) void container.createScope().dispose();
    await waitFor(() => expect(log()[0]).toBe('closed scope #1000'));
    expect(log()).toHaveLength(200);
  });
});

test('keeps neither a disposed scope, nor its instances and values, even when selected', async () => {
  const container = createContainer([scoped(Draft, { deps: [Id] })]);
  const refs = (() => {
    const form = container.createScope({ provide: [value(Id, {})] });
    return [form, form.get(Draft), form.get(Id)].map((each) => new WeakRef(each));
  })();
  inspect(container);
  await graphOf('Draft');
  await refs[0].deref().dispose();
  await expectRows(['container live']);
  await collectGarbage();
  expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
});

test('keeps no released instance alive while its disposed scope is still referred to', async () => {
  class Prices {}
  const container = createContainer([scoped(Prices)]);
  inspect(container);
  const form = container.createScope();
  const ref = new WeakRef(form.get(Prices));
  await form.dispose();
  await waitFor(() => expect(log()).toContain('released Prices in scope #1'));
  await collectGarbage();
  expect([form.disposed, ref.deref()]).toEqual([true, undefined]);
});

test('shows the content of no value, in the tree, the graph or the log', async () => {
  const container = createContainer([scoped(Draft, { deps: [Id] })]);
  container.createScope({ provide: [value(Id, 'hunter2')] }).get(Draft);
  inspect(container);
  expect(await graphOf('Draft')).toContain('Id value · scope #1, needed by Draft');
  expect(document.body.innerHTML).not.toContain('hunter2');
});

test('does not render while nothing changes, and leaves no timer behind', () => {
  vi.useFakeTimers();
  const onRender = vi.fn();
  const { unmount } = render(
    <Profiler id="inspector" onRender={onRender}>
      <Inspector scope={createContainer([])} />
    </Profiler>,
  );
  onRender.mockClear();
  act(() => void vi.advanceTimersByTime(10_000));
  expect(onRender).not.toHaveBeenCalled();
  unmount();
  expect(vi.getTimerCount()).toBe(0);
});

test('renders empty on a server, so no request sees another, and fills after hydration', async () => {
  const container = createContainer([]);
  container.createScope({ name: 'secret' });
  const host = document.body.appendChild(document.createElement('div'));
  host.innerHTML = renderToString(<Inspector scope={container} />);
  expect(host.textContent).toBe('');
  const root = await act(() => hydrateRoot(host, <Inspector scope={container} />));
  await act(sleep);
  expect(rows()).toEqual(['container live', '  secret #1 live']);
  act(() => root.unmount());
});

test('refuses what is no scope', () => {
  expect(() => renderToString(<Inspector scope={[]} />)).toThrow(
    'The `scope` of <Inspector> is not a scope. Pass what createContainer() or createScope() returned.',
  );
});
