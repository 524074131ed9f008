// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, renderHook } from '@testing-library/react';
import { StrictMode } from 'react';
import {
  alias,
  all,
  createContainer,
  currentScope,
  optional,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { ScopeProvider, useAction, useOwned, useService, useServiceState } from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Draft, Db] = [tracked('Draft'), tracked('Db')];
const [Id, Store] = [token('Id'), token('Store')];

function wrapperOf(...bindings) {
  const container = createContainer(bindings);
  return ({ children }) => (
    <StrictMode>
      <ScopeProvider container={container} fallback="loading">
        {children}
      </ScopeProvider>
    </StrictMode>
  );
}
const hookWith = (bindings, hook, initialProps) =>
  renderHook(hook, { wrapper: wrapperOf(bindings), initialProps });

afterEach(cleanup);

describe('useService', () => {
  test('takes optional and all, waits for them, and gives the same list on every render', async () => {
    const view = hookWith([value(Id, 'a'), scoped(Id, { factory: async () => 'b' })], () => [
      useService(all(Id)),
      useService(optional(Db)),
    ]);
    await act(() => sleep());
    const [list] = view.result.current;
    view.rerender();
    expect(view.result.current).toEqual([['a', 'b'], undefined]);
    expect(view.result.current[0]).toBe(list);
  });

  test.each([(key) => key, optional, all, () => Id])(
    'refuses a transient before building it (%#)',
    (wrap) => {
      const log = [];
      const Job = tracked('Job', log);
      const error = thrownBy(() =>
        hookWith([transient(Job), alias(Id, Job)], () => useService(wrap(Job))),
      );
      expect([error.code, log]).toEqual(['invalid', []]);
      expect(error.message).toMatch(
        /^Job is transient.* call useOwned\(Job\), or make it scoped\.$/,
      );
    },
  );

  test('names an undefined key', () => {
    expect(() => hookWith([], () => useService(undefined))).toThrow('circular import');
  });

  test('no instance is reachable after the unmount, though the scope is', async () => {
    const container = createContainer([scoped(Draft), scoped(Id, { class: Db })]);
    const refs = [];
    const Form = () =>
      void refs.push(
        ...[useService(Draft), useService(all(Id))[0], useOwned(Draft)].map(
          (it) => new WeakRef(it),
        ),
      );
    render(
      <ScopeProvider container={container}>
        <Form />
      </ScopeProvider>,
    ).unmount();
    await collectGarbage();
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
  });
});

describe('useOwned', () => {
  const bindings = [transient(Draft, { deps: [Db] }), scoped(Db, { deps: [optional(Id)] })];

  test('gives each call a stable instance with a graph of its own', () => {
    const view = hookWith(bindings, () => [useOwned(Draft), useOwned(Draft), useService(Db)]);
    const [one, two, shared] = view.result.current;
    view.rerender();
    expect(view.result.current[0]).toBe(one);
    expect(new Set([one.deps[0], two.deps[0], shared]).size).toBe(3);
    view.unmount();
    expect([one.disposed, one.deps[0].disposed]).toEqual([true, true]);
  });

  test('takes values, and another one replaces the instance', async () => {
    const view = hookWith(bindings, (id) => useOwned(Draft, [value(Id, id)]), 'a');
    const first = view.result.current;
    view.rerender('b');
    await sleep();
    expect([first.deps[0].deps, view.result.current.deps[0].deps]).toEqual([['a'], ['b']]);
    expect([first.disposed, view.result.current.disposed]).toEqual([true, false]);
  });

  test('follows its key', () => {
    const view = hookWith(bindings, (key) => useOwned(key), Draft);
    view.rerender(Db);
    expect(view.result.current).toBeInstanceOf(Db);
  });
});

describe.each(['getSnapshot', 'getState'])('useServiceState on a store with %s', (read) => {
  class Counter {
    #state = { count: 0, other: 0 };
    listeners = new Set();
    [read]() {
      return this.#state;
    }
    subscribe(listener) {
      this.listeners.add(listener);
      return () => this.listeners.delete(listener);
    }
    set(change) {
      this.#state = { ...this.#state, ...change };
      act(() => this.listeners.forEach((listener) => listener()));
    }
  }

  test('gives the whole state, and unsubscribes', () => {
    const store = new Counter();
    const view = hookWith([value(Store, store)], () => useServiceState(Store));
    store.set({ count: 1 });
    expect(view.result.current).toEqual({ count: 1, other: 0 });
    view.unmount();
    expect(store.listeners.size).toBe(0);
  });

  test('re-renders only when the selection changes, though the selector makes a new object', () => {
    const store = new Counter();
    const hook = vi.fn(() => useServiceState(Store, ({ count }) => ({ count })));
    const view = hookWith([value(Store, store)], hook);
    const first = view.result.current;
    view.rerender();
    expect(view.result.current).toBe(first);
    hook.mockClear();
    store.set({ other: 1 });
    expect(hook).not.toHaveBeenCalled();
    store.set({ count: 1 });
    expect(view.result.current).toEqual({ count: 1 });
  });

  test('follows the selector, and survives a deeply new selection', () => {
    const view = hookWith(
      [singleton(Store, { class: Counter })],
      (n) => useServiceState(Store, ({ count }) => [[count + n]]),
      1,
    );
    view.rerender(2);
    expect(view.result.current).toEqual([[2]]);
  });
});

test('useServiceState names a service that is no store', () => {
  expect(() => hookWith([scoped(Db)], () => useServiceState(Db))).toThrow(
    'Db is not a store. useServiceState needs subscribe(), and getSnapshot(), getState(), getValue() or get(), on the service or on its `store` member.',
  );
});

test.each([
  [() => useServiceState(Store, 'count'), 'The selector of Store is not a function.'],
  [
    () => useServiceState(Store),
    'Store is not a store. Its subscribe() must return a function that unsubscribes.',
  ],
  [() => useAction(undefined), 'useAction() needs a function to run.'],
])('bad input %# to a hook names the cause', (hook, message) => {
  const store = value(Store, { getState: () => 0, subscribe() {} });
  expect(thrownBy(() => hookWith([store], hook))).toMatchObject({ code: 'invalid', message });
});

describe('useAction', () => {
  test('keeps its identity, and runs the latest function in a new ambient scope each time', async () => {
    const view = hookWith(
      [scoped(Db, { in: 'click' })],
      (n) =>
        useAction((scope, m) => [n + m, scope.get(Db), currentScope() === scope], {
          name: 'click',
        }),
      1,
    );
    const run = view.result.current;
    view.rerender(2);
    const [first, second] = [await run(10), await run(20)];
    expect(view.result.current).toBe(run);
    expect([first, second]).toMatchObject([
      [12, { disposed: true }, true],
      [22, { disposed: true }, true],
    ]);
    expect(first[1]).not.toBe(second[1]);
  });

  test('is a form action whose save finishes although the form unmounts', async () => {
    const [network, saved] = [deferred(), []];
    let draft;
    function Form() {
      draft = useService(Draft);
      const save = useAction(async (scope, data) => {
        await network.promise;
        saved.push(data.get('note'), draft.disposed, scope.signal.aborted);
      });
      return (
        <form action={save}>
          <input name="note" defaultValue="hello" />
          <button>Save</button>
        </form>
      );
    }
    const view = render(<Form />, { wrapper: wrapperOf(scoped(Draft)) });
    fireEvent.click(view.getByText('Save'));
    view.unmount();
    await act(async () => (network.resolve(), sleep()));
    expect([saved, draft.disposed]).toEqual([['hello', false, false], true]);
  });

  test('one action cancels another by disposing its scope', async () => {
    let running;
    const view = hookWith([], () =>
      useAction(async (scope) => {
        void running?.dispose();
        running = scope;
        await sleep();
        return scope.signal.aborted;
      }),
    );
    expect(await Promise.all([view.result.current(), view.result.current()])).toEqual([
      true,
      false,
    ]);
  });

  test('a failure reaches the caller and ends the hold', async () => {
    const view = hookWith([scoped(Draft)], () => [
      useAction(() => Promise.reject(new Error('offline'))),
      useService(Draft),
    ]);
    const [run, draft] = view.result.current;
    await expect(run()).rejects.toThrow('offline');
    view.unmount();
    expect(draft.disposed).toBe(true);
    await expect(run()).rejects.toMatchObject({ code: 'disposed' });
  });
});
