// @vitest-environment jsdom
import { act, fireEvent, screen, waitFor } from '@testing-library/react';
import { expect, test } from 'vitest';
import { Changes } from '../../demo/storage/changes.ts';
import { sampleOrders } from '../../demo/storage/sample-data.ts';
import { renderDesk } from './render-desk.tsx';

test('the audit log leads back to its oldest entry', async () => {
  const log = Array.from({ length: 30 }, (_, i) => ({
    serial: 30 - i,
    at: 0,
    number: 1001,
    customer: 'Café Exemple',
    changed: ['note'],
  }));
  renderDesk('/orders', { api: { auditEntries: async (count) => log.slice(0, count) } });
  const shown = () => screen.getAllByText(/changed the note/);
  for (const length of [5, 25]) {
    await waitFor(() => expect(shown()).toHaveLength(length));
    fireEvent.click(screen.getByText('Show older entries'));
  }
  await waitFor(() => expect(shown()).toHaveLength(30));
  expect(screen.queryByText('Show older entries')).toBeNull();
});

test('a new order that the search hides gets a hint', async () => {
  let orders = sampleOrders.toReversed();
  const { scope } = renderDesk('/orders', { api: { orders: async () => orders } });
  const search = await screen.findByLabelText('Search orders');
  fireEvent.change(search, { target: { value: 'hotel' } });
  expect(screen.queryByText(/The search hides/)).toBeNull();

  orders = [{ ...orders[0], id: 'new', number: 1009 }, ...orders];
  act(() => scope.get(Changes).announce());
  await screen.findByText('The search hides the new order 1009.');
  fireEvent.click(screen.getByText('Clear the search'));
  expect([search.value, screen.queryByText(/The search hides/)]).toEqual(['', null]);
});

test('an address with an unknown customer says so, and shows no other', async () => {
  renderDesk('/customers?name=Nobody');
  const notice = await screen.findByText(/There is no customer named/);
  expect(notice.textContent).toContain('“Nobody”');
  expect(document.querySelector('main h2')).toBeNull();
});
