// @vitest-environment jsdom
import { fireEvent, render, screen, waitFor } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { createPortal } from 'react-dom';
import { createContainer, scoped, token, value } from 'scopewell';
import { ScopeProvider, useOwned } from 'scopewell/react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { tracked } from '../support/helpers.ts';
import { inspect, select, selected } from './panel.tsx';

const [Id, Draft] = [token('Id'), tracked('Draft')];

// jsdom has no animations, so this stands in for them and notes what is outlined.
const outlined = new Set();
beforeEach(() => {
  Element.prototype.animate = function () {
    outlined.add(this.id);
    return { cancel: () => outlined.delete(this.id) };
  };
});
afterEach(() => delete Element.prototype.animate);

function Editor() {
  useOwned(Draft);
  return <input id="editor" />;
}

function setUp() {
  const container = createContainer([scoped(Draft)]);
  const lent = container.createScope({ name: 'lent' });
  const onClick = vi.fn();
  const Desk = ({ id }) => (
    <main id="desk">
      <ScopeProvider container={container} name="form" provide={[value(Id, id)]}>
        <button id="save" onClick={onClick} />
        <div style={{ display: 'contents' }}>
          <Editor />
        </div>
        {createPortal(<dialog id="dialog" />, document.body)}
      </ScopeProvider>
      <ScopeProvider scope={lent}>
        <p id="note" />
      </ScopeProvider>
    </main>
  );
  const { rerender } = render(<Desk id={1} />);
  return { container, onClick, showOrder: (id) => rerender(<Desk id={id} />) };
}

const element = (id) => document.getElementById(id);

test.each([
  ['form #2', ['dialog', 'editor', 'save']],
  ['scope #3', ['editor']],
  ['lent #1', ['note']],
])('pointing at %s outlines its part of the page', async (name, ids) => {
  inspect(setUp().container);
  const [row] = screen.getAllByText(name);
  await userEvent.hover(row);
  expect([...outlined].sort((a, b) => a.localeCompare(b))).toEqual(ids);
  await userEvent.unhover(row);
  expect(outlined.size).toBe(0);
});

test('a scope that no provider shows says so', async () => {
  inspect(setUp().container);
  await select('container');
  await userEvent.click(screen.getByText('Show on page'));
  expect(screen.getByRole('status').textContent).toBe('No provider shows anything of container.');
});

test('the outline goes when the row that the pointer is on does', async () => {
  inspect(setUp().container);
  await userEvent.hover(screen.getAllByText('lent #1')[0]);
  expect([...outlined]).toEqual(['note']);
  fireEvent.change(screen.getByRole('searchbox'), { target: { value: 'form' } });
  await waitFor(() => expect(outlined.size).toBe(0));
});

test('a pick selects the scope on screen, and the app does not get the click', async () => {
  const { container, onClick, showOrder } = setUp();
  inspect(container);
  for (const [id, name] of [
    [1, 'form #2'],
    [2, 'form #4'],
    [3, 'form #6'],
  ]) {
    showOrder(id);
    await screen.findAllByText(name);
    await userEvent.click(screen.getByText('Pick'));
    await userEvent.click(element(id === 2 ? 'dialog' : 'save'));
    expect(selected()).toMatch(`${name} <Desk>`);
  }
  expect([onClick.mock.calls, outlined.size]).toEqual([[], 0]);
  await userEvent.click(element('save'));
  expect(onClick).toHaveBeenCalledOnce();
});

test('a pick outside every scope says so, and Escape ends it', async () => {
  const { container, onClick } = setUp();
  inspect(container);
  await userEvent.click(screen.getByText('Pick'));
  await userEvent.click(element('desk'));
  expect(screen.getByRole('status').textContent).toMatch(/in none of these scopes/);
  await userEvent.keyboard('{Escape}');
  await userEvent.click(element('save'));
  expect(onClick).toHaveBeenCalledOnce();
});
