// @vitest-environment jsdom
import { fireEvent, screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { sessions } from '../../demo/session/sessions.ts';
import { sampleOrders } from '../../demo/storage/sample-data.ts';
import { findForm, renderDesk } from './render-desk.tsx';

test('with nothing to lose, signing out asks nothing and ends the session', async () => {
  renderDesk('/orders/1006');
  await findForm('Order 1006');
  fireEvent.click(screen.getByText('Sign out'));
  await screen.findByText('Sign in as clerk');
  expect(sessions.ids()).toEqual([]);
});

test('a session that a loader still holds is not given to the next sign-in', async () => {
  const orders = vi.fn(async () => sampleOrders).mockReturnValueOnce(new Promise(() => {}));
  renderDesk('/reports', { api: { orders } });
  await screen.findByText('Loading reports…');
  await vi.waitFor(() => expect(orders).toHaveBeenCalled());
  fireEvent.click(screen.getByText('Sign out'));
  fireEvent.click(await screen.findByText('Sign in as clerk'));
  await screen.findByText('No order is open');
});

test('a page that Back brings up from before a sign-out is signed out too', async () => {
  renderDesk('/orders/1006');
  await findForm('Order 1006');
  sessionStorage.clear();
  fireEvent(window, new PageTransitionEvent('pageshow', { persisted: true }));
  await screen.findByText('Sign in as clerk');
  expect(screen.queryByText('Order 1006')).toBeNull();
});
