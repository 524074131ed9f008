// @vitest-environment jsdom
// The form of docs/transactions.md.
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { StrictMode, useActionState } from 'react';
import { createContainer, ownerScope, scoped } from 'scopewell';
import { ScopeProvider, useAction, useService } from 'scopewell/react';
import { beginTransaction, Transaction } from 'scopewell/transaction';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

let notes, onError;

class Editor {
  draft = '';
  #scope;
  #block;

  constructor(scope) {
    this.#scope = scope;
  }

  edit(text) {
    this.draft = text;
    this.#block ??= beginTransaction(this.#scope);
    this.#block.scope.get(Transaction).enlist(notes).text = text;
  }

  async save() {
    await using block = this.#block;
    this.#block = undefined;
    try {
      await block?.complete();
    } catch (error) {
      this.edit(this.draft);
      throw error;
    }
  }
}

function Fields() {
  const editor = useService(Editor);
  const save = useAction(() => editor.save());
  const [status, submit] = useActionState(
    () =>
      save().then(
        () => 'Saved',
        () => 'Not saved',
      ),
    '',
  );
  return (
    <form action={submit}>
      <input defaultValue={editor.draft} onChange={(event) => editor.edit(event.target.value)} />
      <button>Save</button>
      <button type="button" onClick={() => void save()}>
        Save now
      </button>
      <output>{status}</output>
    </form>
  );
}

function open() {
  const container = createContainer([scoped(Editor, { in: 'form', deps: [ownerScope] })]);
  return render(
    <StrictMode>
      <ScopeProvider container={container} name="form" onError={onError}>
        <Fields />
      </ScopeProvider>
    </StrictMode>,
  );
}

const settle = () => act(() => sleep());
const type = (value) => fireEvent.change(screen.getByRole('textbox'), { target: { value } });
const status = () => screen.getByRole('status').textContent;
const textsOf = (step) => step.mock.calls.map(([{ text }]) => text);
async function click(name = 'Save') {
  fireEvent.click(screen.getByText(name));
  await settle();
}

beforeEach(() => {
  notes = { start: () => ({}), commit: vi.fn(), rollback: vi.fn() };
  onError = vi.fn();
});
afterEach(cleanup);

test('Save commits, and closing afterwards rolls nothing back', async () => {
  const form = open();
  type('one');
  expect(notes.commit).not.toHaveBeenCalled();
  await click();
  expect(status()).toBe('Saved');
  form.unmount();
  await settle();
  expect([textsOf(notes.commit), textsOf(notes.rollback)]).toEqual([['one'], []]);
});

test('closing rolls back', async () => {
  const form = open();
  type('one');
  form.unmount();
  await settle();
  expect([textsOf(notes.commit), textsOf(notes.rollback)]).toEqual([[], ['one']]);
});

test('the form can be edited and saved again, and closing drops only the last edit', async () => {
  const form = open();
  for (const text of ['one', 'two']) {
    type(text);
    await click();
  }
  type('three');
  form.unmount();
  await settle();
  expect([textsOf(notes.commit), textsOf(notes.rollback)]).toEqual([['one', 'two'], ['three']]);
});

test('a failed save keeps the draft, and the next save commits it', async () => {
  notes.commit.mockRejectedValueOnce(new Error('offline'));
  open();
  type('one');
  await click();
  expect([status(), screen.getByRole('textbox').value]).toEqual(['Not saved', 'one']);
  await click();
  expect(status()).toBe('Saved');
  expect([textsOf(notes.commit), textsOf(notes.rollback)]).toEqual([['one', 'one'], ['one']]);
});

test.for(['Save', 'Save now'])('a double click on "%s" commits once', async (button) => {
  const slow = deferred();
  notes.commit.mockReturnValue(slow.promise);
  open();
  type('one');
  await click(button);
  await click(button);
  slow.resolve();
  await settle();
  await click(button);
  expect(textsOf(notes.commit)).toEqual(['one']);
});

test('a save in flight commits although the form closes', async () => {
  const slow = deferred();
  notes.prepare = () => slow.promise;
  const form = open();
  type('one');
  await click();
  form.unmount();
  await settle();
  slow.resolve();
  await settle();
  expect([textsOf(notes.commit), textsOf(notes.rollback)]).toEqual([['one'], []]);
});

test('a rollback that fails on closing goes to onError', async () => {
  notes.rollback.mockRejectedValue(new Error('stuck'));
  const form = open();
  type('one');
  form.unmount();
  await settle();
  expect(onError.mock.calls.map(([{ errors }]) => errors[0].code)).toEqual(['rollback-failed']);
});
