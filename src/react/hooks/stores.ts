// The shapes of store that `useServiceState` can read.
import { ignore } from '../../core/basics/report.ts';
import { fault } from '../../core/basics/scope-error.ts';
import { share } from '../../core/basics/shared.ts';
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

/** A member that a store may lack. A test's fake, like some proxies, throws for one that it has not. */
function memberOf<Name extends keyof Candidate>(
  store: Candidate,
  name: Name,
): Candidate[Name] | undefined {
  try {
    return store[name];
  } catch {
    return undefined;
  }
}

const readerOf = (store: Candidate): (() => unknown) | undefined =>
  memberOf(store, 'getSnapshot') ?? memberOf(store, 'getState') ?? memberOf(store, 'getValue');

/** The `subscribe` of a store whose state is fixed. It may then return a new object on each read. */
export const neverChanges = /* @__PURE__ */ share('neverChanges', (): (() => void) => ignore);

/** A service that is a store, or else its `store` member if it has one. */
export function storeOf(service: unknown): Candidate {
  const own = service as Candidate;
  return readerOf(own) && typeof memberOf(own, 'subscribe') === 'function'
    ? own
    : (memberOf(own, 'store') ?? own);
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
  const get = memberOf(store, 'get');
  const read = readerOf(store) ?? (get?.length ? undefined : get);
  if (typeof read !== 'function' || typeof memberOf(store, 'subscribe') !== 'function') {
    throw notStore(
      key,
      'useServiceState needs subscribe(), and getSnapshot(), getState(), getValue() or get(), on the service or on its `store` member.',
    );
  }
  if (memberOf(store, 'subscribe') === neverChanges) {
    const state = read.call(store);
    return { read: () => state, readInitial: () => state, isSteady: true, subscribe: neverChanges };
  }
  const readInitial =
    memberOf(store, 'getServerSnapshot') ?? memberOf(store, 'getInitialState') ?? read;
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
