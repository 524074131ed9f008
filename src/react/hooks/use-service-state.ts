import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { invalid } from '../../core/basics/scope-error.ts';
import { isPlain } from '../../core/bindings/comparisons.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { Dependency } from '../../core/types/types.ts';
import { connect, notStore, storeOf, type AtomStore, type Store } from './stores.ts';
import { useService } from './use-service.ts';

type StoreKey<State> = AnyKey & Dependency<Store<State>>;

/** These have overloads of their own, so that a store's unrelated `get` or `store` never decides `State`. */
type OtherStoreKey<State> = AnyKey &
  Dependency<{ readonly store: Store<State> | AtomStore<State> } | AtomStore<State>>;

/** Subscribes to a service that is a store, and returns its state. */
export function useServiceState<State>(key: StoreKey<State>): State;
/**
 * Subscribes to a part of a store's state, and re-renders only when that part changes. Plain
 * objects and arrays are compared one level deep, so the selector may return a new one.
 */
export function useServiceState<State, Selection>(
  key: StoreKey<State>,
  selector: (state: State) => Selection,
): Selection;
/** Subscribes to the `store` member of a service, or to a store that has `get`, and returns its state. */
export function useServiceState<State>(key: OtherStoreKey<State>): State;
/** The same for a part of the state. It re-renders only when that part changes. */
export function useServiceState<State, Selection>(
  key: OtherStoreKey<State>,
  selector: (state: State) => Selection,
): Selection;
export function useServiceState(key: AnyKey, selector?: (state: unknown) => unknown): unknown {
  const store = storeOf(useService(key));
  if (selector !== undefined && typeof selector !== 'function') {
    throw invalid(`The selector of ${key.name} is not a function`);
  }
  const { subscribe, read, readInitial, isSteady } = useMemo(
    () => connect(key, store),
    [key, store],
  );
  if (!selector && !isSteady) {
    throw notStore(key, 'Its state has to be the same object until something changes.');
  }
  const shown = useRef<unknown>(undefined);
  const [select, selectInitial] = useMemo(
    () => [read, readInitial].map((each) => (selector ? memoize(each, selector, shown) : each)),
    [read, readInitial, selector],
  );
  const selection = useSyncExternalStore(subscribe, select!, selectInitial);
  useEffect(() => {
    shown.current = selection;
  }, [selection]);
  return selection;
}

/** Selects once per state, and keeps the previous selection for as long as the new one equals it. */
function memoize(
  read: () => unknown,
  selector: (state: unknown) => unknown,
  shown: { readonly current: unknown },
): () => unknown {
  let last: { state: unknown; selection: unknown } | undefined;
  return () => {
    const state = read();
    if (!last || !Object.is(last.state, state)) {
      const before = last ? last.selection : shown.current;
      const next = selector(state);
      last = { state, selection: shallowEqual(before, next) ? before : next };
    }
    return last.selection;
  };
}

function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Reflect.ownKeys(a) as never[];
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
  );
}
