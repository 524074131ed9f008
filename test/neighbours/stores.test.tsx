// @vitest-environment jsdom
// The Zustand and MobX recipes of docs/neighbours.md.
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { autorun, makeAutoObservable } from 'mobx';
import { observer } from 'mobx-react-lite';
import { StrictMode } from 'react';
import { createContainer, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService, useServiceState } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { createStore, useStore } from 'zustand';

afterEach(cleanup);

const OrderId = token('OrderId');

/** Shows a form for each id. `open` changes which. */
function renderForms(bindings, ids, content) {
  const container = createContainer(bindings);
  const forms = (ids) =>
    ids.map((id) => (
      <ScopeProvider key={id} container={container} name="form" provide={[value(OrderId, id)]}>
        {content}
      </ScopeProvider>
    ));
  const { rerender } = render(forms(ids), { wrapper: StrictMode });
  return (ids) => rerender(forms(ids));
}

const buttons = () => screen.getAllByRole('button').map((button) => button.textContent);

const Cart = token('Cart');
const cart = scoped(Cart, {
  in: 'form',
  deps: [OrderId],
  factory: (id) =>
    createStore((set) => ({ id, count: 0, add: () => set(({ count }) => ({ count: count + 1 })) })),
});

test.each([
  ['useServiceState', (selector) => useServiceState(Cart, selector)],
  ["Zustand's useStore", (selector) => useStore(useService(Cart), selector)],
])('each form has its own Zustand store, read with %s', (_, useCart) => {
  const onRender = vi.fn();
  const Title = () => (onRender(), useCart((state) => state.id));
  const Add = () => (
    <button onClick={useCart((state) => state.add)}>{useCart((state) => state.count)}</button>
  );
  const open = renderForms(
    [cart],
    ['A', 'B'],
    <>
      <Title />
      <Add />
    </>,
  );
  onRender.mockClear();
  fireEvent.click(screen.getAllByRole('button')[0]);
  expect(buttons()).toEqual(['1', '0']);
  expect(onRender).not.toHaveBeenCalled();
  open(['B']);
  open(['A', 'B']);
  expect(buttons()).toEqual(['0', '0']);
});

test('each form has its own MobX store, whose reactions stop when it closes', () => {
  const saved = [];
  const drafts = [];
  class Draft {
    count = 0;
    #stop;
    constructor(id) {
      drafts.push(this);
      makeAutoObservable(this);
      this.#stop = autorun(() => saved.push(`${id}${this.count}`));
    }
    dispose() {
      this.#stop();
    }
    add() {
      this.count++;
    }
  }
  const Add = observer(() => {
    const draft = useService(Draft);
    return <button onClick={() => draft.add()}>{draft.count}</button>;
  });
  const open = renderForms([scoped(Draft, { in: 'form', deps: [OrderId] })], ['A', 'B'], <Add />);
  fireEvent.click(screen.getAllByRole('button')[0]);
  expect(buttons()).toEqual(['1', '0']);
  open(['B']);
  act(() => drafts.forEach((draft) => draft.add()));
  expect(saved).toEqual(['A0', 'B0', 'A1', 'B1']);
});
