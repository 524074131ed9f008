// @vitest-environment jsdom
import { act, cleanup, render as renderTree } from '@testing-library/react';
import { startTransition, StrictMode, Suspense } from 'react';
import { createContainer, scoped, singleton, token, value } from 'scopewell';
import { latest, ScopeProvider, useScope, useService } from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Draft, Other] = [tracked('Draft'), tracked('Other')];
const [Id, Vendor, OnSave] = ['Id', 'Vendor', 'OnSave'].map((name) => token(name));
const render = (tree) => renderTree(tree, { wrapper: StrictMode });
const Text = ({ of }) => useService(of);

let scope;
const Probe = () => void (scope = useScope());

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

describe('where the scope comes from', () => {
  test('a provider makes a named child of its container, renders no DOM and leaves the container open', () => {
    const container = createContainer([]);
    const view = render(
      <ScopeProvider container={container} name="page">
        <Probe />
      </ScopeProvider>,
    );
    expect([scope.name, scope.parent === container, view.container.innerHTML]).toEqual([
      'page',
      true,
      '',
    ]);
    view.unmount();
    expect([scope.disposed, container.disposed]).toEqual([true, false]);
  });

  test('with nothing above, it is a root in which scoped services resolve', () => {
    render(
      <ScopeProvider provide={[scoped(Draft), singleton(Other, { deps: [Draft] })]}>
        <Probe />
      </ScopeProvider>,
    );
    expect(scope.parent).toBeUndefined();
    expect(scope.get(Other).deps[0]).toBe(scope.get(Draft));
  });

  test('a lent scope is used as it is, and left to its maker', () => {
    const lent = createContainer([]).createScope();
    const view = render(
      <ScopeProvider>
        <Probe />
      </ScopeProvider>,
    );
    const own = scope;
    view.rerender(
      <ScopeProvider scope={lent}>
        <Probe />
      </ScopeProvider>,
    );
    expect([scope === lent, own.disposed]).toEqual([true, true]);
    view.unmount();
    expect(lent.disposed).toBe(false);
  });

  test('one page takes a vendor offline, which a root singleton does not see', () => {
    const container = createContainer([
      value(Vendor, 'online '),
      singleton(Id, { deps: [Vendor], factory: (vendor) => `root:${vendor}` }),
    ]);
    const view = render(
      <ScopeProvider container={container}>
        <ScopeProvider provide={[value(Vendor, 'offline ')]}>
          <Text of={Vendor} />
          <Text of={Id} />
        </ScopeProvider>
        <Text of={Vendor} />
      </ScopeProvider>,
    );
    expect(view.container.textContent).toBe('offline root:online online ');
  });
});

describe('what replaces the scope', () => {
  const [shared, symbol] = [{}, Symbol('id')];
  const id = (v) => ({ provide: [value(Id, v)] });
  const list = (...provide) => ({ provide });

  function replaces(before, after) {
    const view = render(
      <ScopeProvider {...before}>
        <Probe />
      </ScopeProvider>,
    );
    const first = scope;
    view.rerender(
      <ScopeProvider {...after}>
        <Probe />
      </ScopeProvider>,
    );
    expect(first.disposed).toBe(scope !== first);
    return scope !== first;
  }

  test.each([
    ['an equal value', id(NaN), id(NaN)],
    ['the same symbol', id(symbol), id(symbol)],
    ['an equal plain object', id({ a: 1, shared }), id({ shared, a: 1 })],
    ['an equal array', id([1, shared]), id([1, shared])],
    ['a new deps array', list(scoped(Draft, { deps: [Id] })), list(scoped(Draft, { deps: [Id] }))],
    [
      'another order',
      list(scoped(Draft), value(Id, 1)),
      list([value(Id, 1), false], scoped(Draft)),
    ],
    ['another onError or timeout', { onError() {}, timeout: 50 }, { onError() {} }],
  ])('%s does not', (_, before, after) => {
    expect(replaces(before, after)).toBe(false);
  });

  test.each([
    ['another parent', { container: createContainer([]) }, { container: createContainer([]) }],
    ['another name', { name: 'a' }, { name: 'b' }],
    ['another key', id(1), list(value(token('Id'), 1))],
    ['one more key', id(1), list(value(Id, 1), scoped(Draft))],
    ['another class', list(scoped(Id, { class: Draft })), list(scoped(Id, { class: Other }))],
    ['another type of value', id(1), id('1')],
    ['minus zero', id(0), id(-0)],
    ['a namesake symbol', id(Symbol('id')), id(symbol)],
    ['an array for an object', id([]), id({ length: 0 })],
    ['a change two levels deep', id({ a: {} }), id({ a: {} })],
    ['an equal class instance', id(new Date(0)), id(new Date(0))],
    ['another winner', list(value(Id, 1), value(Id, 2)), list(value(Id, 2), value(Id, 1))],
  ])('%s does', (_, before, after) => {
    expect(replaces(before, after)).toBe(true);
  });

  test('an object that is mutated between renders, as a ref is, does not', () => {
    const ref = { current: null };
    const tree = () => (
      <ScopeProvider provide={[value(Id, ref)]}>
        <Probe />
        <input ref={ref} />
      </ScopeProvider>
    );
    const view = render(tree());
    const first = scope;
    view.rerender(tree());
    expect(ref.current).toBeInstanceOf(HTMLInputElement);
    expect(scope).toBe(first);
  });

  test('latest hands in a changing callback without replacing it', () => {
    const form = (n) => (
      <ScopeProvider provide={[latest(OnSave, () => n), scoped(Draft, { deps: [OnSave] })]}>
        <Probe />
      </ScopeProvider>
    );
    const view = render(form(1));
    const draft = scope.get(Draft);
    expect(draft.deps[0].current()).toBe(1);
    view.rerender(form(2));
    expect([draft.deps[0].current(), draft.disposed]).toEqual([2, false]);
    view.rerender(form(3));
    view.unmount();
    expect(draft.deps[0].current()).toBe(3);
  });

  test('a value that replaces it render after render is named in one warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const form = (n) => <ScopeProvider provide={[value(Id, n), value(OnSave, () => {})]} />;
    const view = render(form(0));
    for (let n = 1; n < 6; n++) view.rerender(form(n));
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('value(OnSave) has replaced its scope on 3 renders in a row')],
    ]);
  });

  test('so is a value that keeps a suspended provider from finding its scope again', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const container = createContainer([scoped(Vendor, { factory: () => sleep(2) })]);
    const Form = () => (
      <ScopeProvider container={container} provide={[value(OnSave, () => {})]}>
        <Text of={Vendor} />
      </ScopeProvider>
    );
    render(
      <Suspense>
        <Form />
      </Suspense>,
    );
    for (let i = 0; i < 12; i++) await act(() => sleep(5));
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('value(OnSave) is new on each attempt')],
    ]);
    cleanup();
    await container.dispose();
  });

  test('an id that changes in one transition after another, each with a load, is no such value', async () => {
    const warn = vi.spyOn(console, 'warn');
    const form = (id) => (
      <Suspense>
        <ScopeProvider provide={[value(Id, id), scoped(Vendor, { factory: async () => id })]}>
          <Text of={Vendor} />
        </ScopeProvider>
      </Suspense>
    );
    const view = await act(async () => render(form(0)));
    for (let id = 1; id <= 8; id++) {
      await act(async () => startTransition(() => view.rerender(form(id))));
    }
    expect([view.container.textContent, warn.mock.calls]).toEqual(['8', []]);
  });

  test("a provider's re-render re-renders no consumer", () => {
    const Consumer = vi.fn(() => void useService(Draft));
    const child = <Consumer />;
    const form = () => (
      <ScopeProvider provide={[scoped(Draft), value(Id, { a: 1 })]}>{child}</ScopeProvider>
    );
    const view = render(form());
    Consumer.mockClear();
    view.rerender(form());
    expect(Consumer).not.toHaveBeenCalled();
  });
});

describe('disposal errors', () => {
  const failure = new Error('disposer');
  const broken = (
    <ScopeProvider
      provide={[singleton(Draft, { eager: true, dispose: () => Promise.reject(failure) })]}
    />
  );

  test("go to the nearest provider's latest onError", async () => {
    const [stale, onError] = [vi.fn(), vi.fn()];
    const view = render(<ScopeProvider onError={stale}>{broken}</ScopeProvider>);
    view.rerender(<ScopeProvider onError={onError} />);
    await sleep();
    expect(onError.mock.calls).toMatchObject([[{ errors: [failure] }]]);
    expect(stale).not.toHaveBeenCalled();
  });

  test('go to reportError by default', async () => {
    vi.stubGlobal('reportError', vi.fn());
    render(broken).unmount();
    await sleep();
    expect(vi.mocked(reportError).mock.calls).toMatchObject([[{ errors: [failure] }]]);
  });
});

test('a render that never commits is disposed after ten seconds by default', async () => {
  vi.useFakeTimers();
  const container = createContainer([]);
  const Thrower = () => {
    throw new Error('broken');
  };
  expect(() =>
    render(
      <ScopeProvider container={container}>
        <Probe />
        <Thrower />
      </ScopeProvider>,
    ),
  ).toThrow('broken');
  await Promise.resolve();
  vi.advanceTimersByTime(9_999);
  expect(scope.disposed).toBe(false);
  vi.advanceTimersByTime(1);
  expect(scope.disposed).toBe(true);
});

const LENT =
  '`scope` goes with no prop but `fallback`. Pass `scope` alone to lend a scope, or `container` to make a child of one.';

test.each([
  [
    <Probe key="" />,
    'no-scope',
    "No <ScopeProvider> above. Render one above this component, with the app's `container` or with bindings in `provide`.",
  ],
  [
    <ScopeProvider key="" scope={createContainer([])} container={createContainer([])} />,
    'invalid',
    LENT,
  ],
  [<ScopeProvider key="" scope={createContainer([])} onError={() => {}} />, 'invalid', LENT],
  [<ScopeProvider key="" scope={createContainer([])} timeout={50} />, 'invalid', LENT],
  ...[0, -1, NaN, '500'].map((timeout) => [
    <ScopeProvider key="" timeout={timeout} />,
    'invalid',
    '`timeout` is not a number above 0.',
  ]),
  [<ScopeProvider key="" onError="log" />, 'invalid', '`onError` is not a function.'],
  [
    <ScopeProvider key="" container={[scoped(Draft)]} />,
    'invalid',
    '`container` is not a scope. Pass what createContainer() or createScope() returned.',
  ],
  [
    <ScopeProvider key="" scope={{}} />,
    'invalid',
    '`scope` is not a scope. Pass what createContainer() or createScope() returned.',
  ],
])('bad input %# names the cause and the fix', (tree, code, message) => {
  expect(thrownBy(() => render(tree))).toMatchObject({ code, message });
});
