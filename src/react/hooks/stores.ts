// The shapes of store that `useServiceState` can read.
import { fault } from '../../core/basics/scope-error.ts';
import type { AnyKey } from '../../core/types/keys.ts';

interface Subscribable {
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void };
}

/** A service that components can subscribe to. Zustand, Redux and RxJS's BehaviorSubject fit. */
export type Store<State> = Subscribable &
  ({ getSnapshot(): State } | { getState(): State } | { getValue(): State });

/** The shape of TanStack Store and of Nano Stores. */
export type AtomStore<State> = Subscribable & { get(): State };

type Reader =
  'getSnapshot' | 'getState' | 'getValue' | 'get' | 'getServerSnapshot' | 'getInitialState';

type Candidate = Subscribable &
  Partial<Record<Reader, () => unknown>> & { readonly store?: Candidate };

const readerOf = (store: Candidate | undefined): (() => unknown) | undefined =>
  store?.getSnapshot ?? store?.getState ?? store?.getValue;

/** A service that is a store, or else its `store` member if it has one. */
export function storeOf(service: unknown): Candidate {
  const own = service as Candidate;
  return readerOf(own) && typeof own.subscribe === 'function' ? own : (own?.store ?? own);
}

export interface Connection {
  readonly subscribe: (listener: () => void) => () => void;
  readonly read: () => unknown;
  /** The state for a server render and for hydration, which have to agree. */
  readonly readInitial: () => unknown;
  /** Whether two reads in a row give the same. Otherwise React would render for ever. */
  readonly isSteady: boolean;
}

export const notStore = (key: AnyKey, fix: string): Error =>
  fault('invalid', `${key.name} is not a store`, fix, [key.name]);

export function connect(key: AnyKey, store: Candidate): Connection {
  // A `get` that takes an argument looks something up, and is not the state.
  const read = readerOf(store) ?? (store?.get?.length ? undefined : store?.get);
  if (typeof read !== 'function' || typeof store.subscribe !== 'function') {
    throw notStore(
      key,
      'useServiceState needs subscribe(), and getSnapshot(), getState(), getValue() or get(), on the service or on its `store` member.',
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
