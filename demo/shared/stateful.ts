import { createStore, type StoreApi } from 'zustand/vanilla';

/** A service whose state is in a Zustand store. Anyone may read it, and only the service sets it. */
export class Stateful<State> {
  readonly getState: StoreApi<State>['getState'];
  readonly subscribe: StoreApi<State>['subscribe'];
  protected readonly set: (state: State) => void;

  constructor(initial: State) {
    const store = createStore(() => initial);
    this.getState = store.getState;
    this.subscribe = store.subscribe;
    this.set = (state) => store.setState(state, true);
  }
}
