import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { fault, invalid } from '../../core/basics/scope-error.ts';
import { isPlain } from '../../core/bindings/comparisons.ts';
import type { AnyKey } from '../../core/types/keys.ts';
import type { Dependency } from '../../core/types/types.ts';
import { useService } from './use-service.ts';

/** A service that components can subscribe to. Zustand, Redux and RxJS's BehaviorSubject fit. */
export type Store<State> = {
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void };
} & ({ getSnapshot(): State } | { getState(): State } | { getValue(): State });

type StoreKey<State> = AnyKey & Dependency<Store<State>>;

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
export function useServiceState(key: AnyKey, selector?: (state: unknown) => unknown): unknown {
  const service: unknown = useService(key);
  if (selector !== undefined && typeof selector !== 'function') {
    throw invalid(`The selector of ${key.name} is not a function`);
  }
  const { subscribe, read, readInitial, isSteady } = useMemo(
    () => connect(key, service),
    [key, service],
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

interface Connection {
  readonly subscribe: (listener: () => void) => () => void;
  readonly read: () => unknown;
  /** The state for a server render and for hydration, which have to agree. */
  readonly readInitial: () => unknown;
  /** Whether two reads in a row give the same. Otherwise React would render for ever. */
  readonly isSteady: boolean;
}

const notStore = (key: AnyKey, fix: string): Error =>
  fault('invalid', `${key.name} is not a store`, fix, [key.name]);

type Reader = 'getSnapshot' | 'getState' | 'getValue' | 'getServerSnapshot' | 'getInitialState';

function connect(key: AnyKey, service: unknown): Connection {
  const store = service as Pick<Store<unknown>, 'subscribe'> &
    Partial<Record<Reader, () => unknown>>;
  const read = store?.getSnapshot ?? store?.getState ?? store?.getValue;
  if (typeof read !== 'function' || typeof store.subscribe !== 'function') {
    throw notStore(
      key,
      'useServiceState needs subscribe(), and getSnapshot(), getState() or getValue().',
    );
  }
  const readInitial = store.getServerSnapshot ?? store.getInitialState ?? read;
  return {
    read: () => read.call(store),
    readInitial: () => readInitial.call(store),
    isSteady: Object.is(read.call(store), read.call(store)),
    subscribe(listener) {
      const subscription = store.subscribe(listener);
      if (typeof subscription === 'function') return subscription;
      if (typeof subscription?.unsubscribe === 'function') return () => subscription.unsubscribe();
      throw notStore(key, 'Its subscribe() must return a function that unsubscribes.');
    },
  };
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
