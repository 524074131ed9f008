// @vitest-environment jsdom
import { configureStore } from '@reduxjs/toolkit';
import { Store } from '@tanstack/store';
import { act, cleanup, renderHook } from '@testing-library/react';
import { atom } from 'nanostores';
import { service } from 'scopewell';
import { ScopeProvider, useServiceState } from 'scopewell/react';
import { afterEach, describe, expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';

afterEach(cleanup);

const first = { count: 0, other: 0 };
const reducer = (state = first, action) => action.state ?? state;

describe.each([
  ['Zustand', () => createStore(() => first), (store, state) => store.setState(state)],
  [
    'Redux Toolkit',
    () => configureStore({ reducer }),
    (store, state) => store.dispatch({ type: 'set', state }),
  ],
  ['TanStack Store', () => new Store(first), (store, state) => store.setState(() => state)],
  ['Nano Stores', () => atom(first), (store, state) => store.set(state)],
])('a store of %s', (_, create, set) => {
  test.each([
    ['as the service', (store) => store],
    ['as its store member', (store) => ({ store, get: (id) => id })],
  ])('renders its changes %s', (_, wrap) => {
    const store = create();
    const Counter = service('Counter', () => wrap(store));
    const counts = [];
    const options = { wrapper: ScopeProvider };
    const whole = renderHook(() => useServiceState(Counter), options);
    renderHook(() => counts.push(useServiceState(Counter, ({ count }) => count)), options);
    act(() => void set(store, { count: 1, other: 0 }));
    act(() => void set(store, { count: 1, other: 1 }));
    expect([whole.result.current, counts]).toEqual([{ count: 1, other: 1 }, [0, 1]]);
  });
});
