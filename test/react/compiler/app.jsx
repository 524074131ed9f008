// The components that compiler.test.tsx puts through React Compiler.
import { inject, scoped, token, value } from 'scopewell';
import {
  latest,
  ScopeProvider,
  useAction,
  useOwned,
  useService,
  useServiceState,
} from 'scopewell/react';

export const log = [];
const [Id, OnSave] = [token('Id'), token('OnSave')];

class Cart {
  static binding = scoped(this);
  #state = { items: [] };
  #listeners = new Set();
  getSnapshot = () => this.#state;
  subscribe = (listener) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };
  count() {
    return this.#state.items.length;
  }
  add() {
    this.#state = { items: [...this.#state.items, 'tea'] };
    this.#listeners.forEach((listener) => listener());
  }
}

export function Basket() {
  const cart = useService(Cart);
  const { items } = useServiceState(Cart);
  const selected = useServiceState(Cart, (state) => state.items.length);
  return (
    <button onClick={() => cart.add()}>
      method {cart.count()}, state {items.length}, selector {selected}
    </button>
  );
}

export function Count({ label }) {
  return (
    <p>
      {label} {useService(Cart).count()}
    </p>
  );
}

class Draft {
  static binding = scoped(this);
  id = inject(Id);
  constructor() {
    log.push(`open ${this.id}`);
  }
  dispose() {
    log.push(`close ${this.id}`);
  }
}

class Saver {
  static binding = scoped(this);
  draft = inject(Draft);
  onSave = inject(OnSave);
  save(note) {
    this.onSave.current(`${this.draft.id} ${note}`);
  }
}

function Save({ note }) {
  const saver = useService(Saver);
  const save = useAction(() => saver.save(note));
  return <button onClick={save}>Save {saver.draft.id}</button>;
}

export function Form({ id, note, onSave }) {
  return (
    <ScopeProvider provide={[value(Id, id), latest(OnSave, onSave)]}>
      <Save note={note} />
    </ScopeProvider>
  );
}

export function Preview({ id, label }) {
  const draft = useOwned(Draft, [value(Id, id)]);
  return (
    <p>
      {label} {draft.id}
    </p>
  );
}
