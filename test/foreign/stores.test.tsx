// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { destroy, isAlive, types } from 'mobx-state-tree';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { BehaviorSubject } from 'rxjs';
import { scoped, token, value } from 'scopewell';
import { ScopeProvider, useService, useServiceState } from 'scopewell/react';
import { proxy } from 'valtio/vanilla';
import { afterEach, expect, test, vi } from 'vitest';
import { persist, createJSONStorage } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

// A browser has these. Without them React reads no props for its performance tracks.
vi.hoisted(() => {
  console.timeStamp = () => {};
  performance.measure = () => {};
});

const [Store, Id] = [token('Store'), token('Id')];

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('a mobx-state-tree store in props is destroyed only after React has read the old props', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  const warn = vi.spyOn(console, 'warn');
  const Order = types.model({ id: '', lines: types.array(types.model({ quantity: 1 })) });
  const stores = [];
  function Title({ store }) {
    return store.id;
  }
  const Page = () => <Title store={useService(Store)} />;
  const binding = scoped(Store, {
    deps: [Id],
    factory: (id) => stores[stores.push(Order.create({ id, lines: [{}] })) - 1],
    dispose: destroy,
  });
  const host = document.createElement('div');
  const root = createRoot(host);
  for (const id of ['a', 'b', 'c']) {
    root.render(
      <ScopeProvider provide={[value(Id, id), binding]}>
        <Page />
      </ScopeProvider>,
    );
    await vi.waitUntil(() => host.textContent === id, { interval: 5 });
  }
  root.unmount();
  await vi.waitUntil(() => !stores.some(isAlive), { interval: 5 });
  expect(warn).not.toHaveBeenCalled();
});

test.each([
  ['flat', () => ({ count: 0 })],
  ['nested', () => ({ filter: { tags: [] } })],
])('another %s Valtio proxy with equal fields replaces the scope', (_, initial) => {
  let seen;
  const Reader = () => void (seen = useService(Store));
  const app = (store) => (
    <ScopeProvider provide={[value(Store, store)]}>
      <Reader />
    </ScopeProvider>
  );
  const second = proxy(initial());
  render(app(proxy(initial()))).rerender(app(second));
  expect(seen).toBe(second);
});

test('a Valtio proxy that shares an object with the one before gives a warning by name', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const [Cart, tags] = [token('Cart'), []];
  const app = (store) => <ScopeProvider provide={[value(Cart, store)]} />;
  const second = proxy({ tags });
  const view = render(app(proxy({ tags })));
  view.rerender(app(second));
  view.rerender(app(second));
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('value(Cart)'));
});

test('useServiceState follows an RxJS BehaviorSubject, and unsubscribes', () => {
  const subject = new BehaviorSubject({ count: 1 });
  const Count = () => useServiceState(Store, (state) => state.count);
  const view = render(
    <ScopeProvider provide={[value(Store, subject)]}>
      <Count />
    </ScopeProvider>,
  );
  expect(view.container.textContent).toBe('1');
  act(() => subject.next({ count: 2 }));
  expect(view.container.textContent).toBe('2');
  view.unmount();
  expect(subject.observed).toBe(false);
});

const zustandStore = (stored) =>
  createStore(
    persist(() => ({ theme: 'light' }), {
      name: 'settings',
      storage: createJSONStorage(() => ({
        getItem: () => stored && JSON.stringify({ state: { theme: stored }, version: 0 }),
        setItem() {},
      })),
    }),
  );

function ownStore(stored) {
  const [initial, state] = [{ theme: 'light' }, { theme: stored ?? 'light' }];
  return { subscribe: () => () => {}, getSnapshot: () => state, getServerSnapshot: () => initial };
}

test.each([
  ['a persisted Zustand store', zustandStore],
  ['a store with getServerSnapshot', ownStore],
])('%s that changed before hydration gives no mismatch', async (_, makeStore) => {
  function Theme() {
    const { theme } = useServiceState(Store, (state) => ({ theme: state.theme }));
    return <p>{`${theme} ${useServiceState(Store).theme}`}</p>;
  }
  const app = (stored) => (
    <ScopeProvider provide={[scoped(Store, { factory: () => makeStore(stored) })]}>
      <Theme />
    </ScopeProvider>
  );
  const host = document.createElement('div');
  host.innerHTML = renderToString(app(null));
  const onRecoverableError = vi.fn();
  const root = await act(async () => hydrateRoot(host, app('dark'), { onRecoverableError }));
  expect([host.textContent, onRecoverableError.mock.calls]).toEqual(['dark dark', []]);
  act(() => root.unmount());
});
