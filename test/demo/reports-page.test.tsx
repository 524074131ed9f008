// @vitest-environment jsdom
// stacks/jest-demo runs this file under Jest too.
import { cleanup, render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { createTestScope, fake } from 'scopewell/testing';
import { afterEach, expect, test } from 'vitest';
import { container } from '../../demo/app/container.ts';
import { routes } from '../../demo/app/routes.tsx';
import { SourceView } from '../../demo/guide/source-view.ts';
import { Account } from '../../demo/session/account.ts';
import { Api } from '../../demo/storage/api.ts';
import './jsdom-gaps.ts';

afterEach(cleanup);

const jam = { sku: 'JAM', name: 'Plum jam', cents: 375, grams: 400 };
const lines = [{ sku: 'JAM', quantity: 2, cents: 375 }];
const orders = [
  { id: 'b', number: 2, placedOn: '2026-01-06', zone: 'overseas', status: 'open', lines },
  { id: 'a', number: 1, placedOn: '2026-01-05', zone: 'europe', status: 'shipped', lines },
];

test('the loader’s report is on the page, and a product’s dialog lists its orders', async () => {
  const api = fake(Api, { products: async () => [jam], orders: async () => orders });
  await using app = createTestScope(container, { overrides: [api, fake(SourceView, () => null)] });
  app.scope.get(Account).signIn('clerk');
  const router = createMemoryRouter(routes, { initialEntries: ['/reports/europe'] });
  render(<RouterProvider router={router} />, { wrapper: app.wrapper });

  const row = (await screen.findByText('Plum jam', {}, { timeout: 20_000 })).closest('tr');
  expect(row.textContent).toBe('Plum jam2€7.50');

  await userEvent.click(within(row).getByRole('button'));
  const dialog = within(screen.getByRole('dialog', { name: 'Orders with Plum jam' }));
  expect(dialog.getAllByRole('link').map((link) => link.textContent)).toEqual(['#1']);

  await userEvent.click(dialog.getByRole('button', { name: 'Close' }));
  expect(screen.queryByRole('dialog')).toBeNull();
});
