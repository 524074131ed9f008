// @vitest-environment jsdom
import { act, cleanup, render, renderHook } from '@testing-library/react';
import { Component, Suspense } from 'react';
import { createContainer, fromParent, inject, optional, scoped, token, value } from 'scopewell';
import {
  latest,
  ScopeContext,
  ScopeProvider,
  useAction,
  useService,
  useServiceState,
} from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep, tracked } from '../support/helpers.ts';

const Id = token('Id');

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test('useService(optional(key)) gives undefined outside any provider', () => {
  expect(renderHook(() => useService(optional(Id))).result.current).toBeUndefined();
});

test('a class component gets the scope through ScopeContext, and follows a replacement', () => {
  class Title extends Component {
    static contextType = ScopeContext;
    shouldComponentUpdate = () => false;
    render = () => this.context?.get(Id) ?? 'none';
  }
  const tree = (id) => (
    <>
      <Title />
      <ScopeProvider provide={[value(Id, id)]}>
        <Title />
      </ScopeProvider>
    </>
  );
  const view = render(tree(' a'));
  view.rerender(tree(' b'));
  expect(view.container.textContent).toBe('none b');
});

test('useService takes fromParent', () => {
  const Outer = () => useService(fromParent(Id));
  const view = render(
    <ScopeProvider provide={[value(Id, 'outer')]}>
      <ScopeProvider provide={[value(Id, 'inner')]}>
        <Outer />
      </ScopeProvider>
    </ScopeProvider>,
  );
  expect(view.container.textContent).toBe('outer');
});

test('the failure of fromParent(key) spares a sibling that asks for the key itself', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render = () => this.state.error?.message ?? <Suspense>{this.props.children}</Suspense>;
  }
  const Text = ({ of }) => useService(of);
  const loading = deferred();
  const tree = () => (
    <ScopeProvider provide={[scoped(Id, { factory: () => loading.promise })]}>
      <ScopeProvider provide={[value(Id, 'own ')]}>
        <Boundary>
          <Text of={Id} />
        </Boundary>
        <Boundary>
          <Text of={fromParent(Id)} />
        </Boundary>
      </ScopeProvider>
    </ScopeProvider>
  );
  const view = await act(async () => render(tree()));
  await act(
    async () => (loading.reject(new Error('failed')), await sleep(), view.rerender(tree())),
  );
  expect(view.container.textContent).toBe('own failed');
});

test('a service starts from a prop through latest, and stays when the prop changes', () => {
  const Initial = token('Initial');
  class Counter {
    static binding = scoped(this);
    count = inject(Initial).current;
  }
  const Count = () => useService(Counter).count;
  const tree = (initial) => (
    <ScopeProvider provide={[latest(Initial, initial)]}>
      <Count />
    </ScopeProvider>
  );
  const view = render(tree(1));
  view.rerender(tree(2));
  expect(view.container.textContent).toBe('1');
});

test("a provider's scope is disposed when its signal aborts, and no other takes its place", () => {
  const log = [];
  const request = new AbortController();
  const tree = () => (
    <ScopeProvider signal={request.signal} provide={[scoped(Db, { eager: true })]} />
  );
  const Db = tracked('Db', log);
  const view = render(tree());
  act(() => request.abort());
  view.rerender(tree());
  expect(log).toEqual(['+Db', '-Db']);
});

describe('an action that disposes a scope above it', () => {
  function signOut(action) {
    const session = createContainer([]).createScope();
    const wrapper = ({ children }) => <ScopeProvider container={session}>{children}</ScopeProvider>;
    const { result } = renderHook(() => useAction(() => action(session)), { wrapper });
    return { session, done: result.current() };
  }

  test.each([
    ['at once', (session) => session.dispose()],
    ['after an await', async (session) => (await Promise.resolve(), await session.dispose())],
  ])('%s returns without any timer, and the scope is then disposed', async (_, action) => {
    vi.useFakeTimers();
    const { session, done } = signOut(action);
    await done;
    expect(session.disposed).toBe(true);
  });

  test('from a callback, where nothing tells that it is the caller, returns after 2 s', async () => {
    vi.useFakeTimers();
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { session, done } = signOut(
      (session) => new Promise((finish) => setTimeout(() => session.dispose().then(finish))),
    );
    await vi.advanceTimersByTimeAsync(2001);
    await done;
    expect([session.disposed, warn.mock.calls.length]).toEqual([true, 1]);
  });

  test('does not keep a caller outside from waiting for it', async () => {
    const saving = deferred();
    const { session } = signOut(() => saving.promise);
    const resolved = vi.fn(() => session.disposed);
    const disposal = session.dispose().then(resolved);
    await sleep(10);
    expect(resolved).not.toHaveBeenCalled();
    saving.resolve();
    expect(await disposal).toBe(true);
  });
});

test('a store whose state is new on each read is named', () => {
  const store = value(Id, { subscribe: () => () => {}, getSnapshot: () => ({}) });
  const wrapper = ({ children }) => <ScopeProvider provide={[store]}>{children}</ScopeProvider>;
  expect(() => renderHook(() => useServiceState(Id), { wrapper })).toThrow(
    'Id is not a store. Its state has to be the same object until something changes.',
  );
});
