// @vitest-environment jsdom
import { act, fireEvent, screen, waitFor } from '@testing-library/react';
import { Locks } from 'scopewell/lock';
import { fake } from 'scopewell/testing';
import { describe, expect, test, vi } from 'vitest';
import { sampleOrders } from '../../demo/storage/sample-data.ts';
import { lock } from './fakes.ts';
import { findForm, renderDesk } from './render-desk.tsx';

const order = sampleOrders.find(({ number }) => number === 1006);

async function open(options, title = 'Order 1006') {
  const { saves } = renderDesk('/orders/1006', options);
  if (title === 'New order') fireEvent.click(await screen.findByText(title));
  const form = await findForm(title);
  return {
    form,
    saves,
    valueOf: (label) => form.getByLabelText(label).value,
    enter: (label, value) => fireEvent.change(form.getByLabelText(label), { target: { value } }),
    press: (text) => fireEvent.click(form.getByText(text)),
    nthSave: (n) => waitFor(() => expect(saves).toHaveLength(n)).then(() => saves.at(-1)),
  };
}

describe('the destination of a new order', () => {
  test('follows a known customer, and is undone with the name', async () => {
    const { form, enter, valueOf } = await open({}, 'New order');
    enter('Customer', 'Café Exemple');
    expect(valueOf('Ship to')).toBe('europe');
    enter('Customer', '');
    expect(form.queryByText('Unsaved changes')).toBeNull();
  });

  test('stays as it was chosen, whatever is then typed as the customer', async () => {
    const { enter, press, nthSave } = await open({}, 'New order');
    enter('Ship to', 'overseas');
    enter('Customer', 'Café Exemple');
    enter('Customer', 'Café Exemple ');
    enter('Product', 'TEA');
    press('Save');
    expect((await nthSave(1)).content).toMatchObject({
      customer: 'Café Exemple',
      zone: 'overseas',
    });
  });
});

test('a typed price stays when a product is chosen, and the list price is told', async () => {
  const { form, enter, valueOf } = await open({}, 'New order');
  enter('Price', '9,99');
  enter('Product', 'TEA');
  expect(valueOf('Price')).toBe('9,99');
  form.getByText('The list price is €7.80.');
});

test('a number that cannot be read says why before any save', async () => {
  const { form, enter } = await open();
  enter('Price', '12 USD');
  expect(form.getByText(/cannot convert from USD/).id).toBe(
    form.getByLabelText('Price').getAttribute('aria-describedby'),
  );
});

test('a second save during the first stores what the form said at its click', async () => {
  const { form, enter, press, nthSave, valueOf } = await open();
  for (const note of ['first', 'second']) {
    enter('Note', note);
    press('Save');
  }
  enter('Note', 'third');
  (await nthSave(1)).store(order);
  const second = await nthSave(2);
  expect(second.content.note).toBe('second');
  second.store(order);
  await form.findByText('Unsaved changes');
  expect(valueOf('Note')).toBe('third');
});

test('the end of a save leaves half-typed text alone, and respells only what it has announced', async () => {
  const { form, enter, press, nthSave, valueOf } = await open();
  enter('Customer', 'CAFÉ exemple');
  form.getByText('This is saved as “Café Exemple”.');
  enter('Note', 'Ring the ');
  enter('Price', '12,');
  press('Save');
  (await nthSave(1)).store(order);
  await form.findByText('Saved');
  expect(['Customer', 'Note', 'Price'].map(valueOf)).toEqual(['Café Exemple', 'Ring the ', '12,']);
});

test.each(['before', 'after'])(
  '“Not saved” and “Unsaved changes” go when the edits are undone %s the failure',
  async (when) => {
    const { form, enter, press, nthSave } = await open();
    enter('Price', '20');
    press('Save');
    const save = await nthSave(1);
    if (when === 'before') enter('Price', '18,9');
    save.fail(new Error('No room.'));
    if (when === 'after') {
      await form.findByText(/Not saved. No room./);
      enter('Price', '18,9');
    }
    await waitFor(() => expect(form.queryByText(/Saving|Not saved|Unsaved/)).toBeNull());
    enter('Price', '21');
    expect(form.queryByText(/Not saved/)).toBeNull();
  },
);

test('the fields take text while the form asks for a lost lock again', async () => {
  const losing = new AbortController();
  const lost = { ...lock, signal: losing.signal };
  const tryAcquire = vi.fn(() => new Promise(() => {})).mockResolvedValueOnce(lost);
  const { form } = await open({ locks: fake(Locks, { tryAcquire }) });
  lost.held = false;
  act(() => losing.abort());
  expect([
    form.getByText('Save').disabled,
    form.getByLabelText('Note').matches(':disabled'),
  ]).toEqual([true, false]);
});

test('the browser asks before a reload while a save is in flight, even with the edits undone', async () => {
  const { enter, press } = await open();
  const mayUnload = () => dispatchEvent(new Event('beforeunload', { cancelable: true }));
  expect(mayUnload()).toBe(true);
  enter('Note', 'first');
  press('Save');
  enter('Note', '');
  expect(mayUnload()).toBe(false);
});

describe('a close during a save', () => {
  async function closeDuringSave() {
    const desk = await open();
    desk.enter('Note', 'first');
    desk.press('Save');
    desk.press('Cancel');
    desk.form.getByText('This form will close when its save has finished.');
    return { ...desk, save: await desk.nthSave(1) };
  }

  test('can be withdrawn', async () => {
    const { form, press, save } = await closeDuringSave();
    press('Keep open');
    save.store(order);
    expect((await form.findByText('Saved')).isConnected).toBe(true);
    expect(form.queryByText(/will close/)).toBeNull();
  });

  test.each([
    ['the save fails', ({ save }) => save.fail(new Error('No room.'))],
    ['more is typed', ({ save, enter }) => (enter('Note', 'second'), save.store(order))],
  ])('leaves the form open if %s, and says so without a question', async (_, goOn) => {
    const desk = await closeDuringSave();
    goOn(desk);
    await desk.form.findByText(/This form has stayed open/);
    expect(screen.queryByText('Discard your changes?')).toBeNull();
  });
});

test.each([
  ['clerk', true],
  ['manager', false],
])('for a %s, “Cancelled” is barred: %s', async (role, barred) => {
  const { form } = await open({ role });
  expect(form.getByText(/^Cancelled/).disabled).toBe(barred);
});
