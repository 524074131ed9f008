// Renders the demo's routes in jsdom, on the app's own container with fakes in it.
import { cleanup, configure, render, screen, within } from '@testing-library/react';
import { createMemoryRouter, RouterProvider } from 'react-router';
import { createTestScope, fake } from 'scopewell/testing';
import { onTestFinished } from 'vitest';
import { container } from '../../demo/app/container.ts';
import { routes } from '../../demo/app/routes.tsx';
import { SaveOrder } from '../../demo/order-form/save-order.ts';
import { Account } from '../../demo/session/account.ts';
import { freeLocks, noSources, sampleApi } from './fakes.ts';
import './jsdom-gaps.ts';

configure({ asyncUtilTimeout: 20_000 });

/** Each save that reaches the storage is added to `saves`, and lasts until the test ends it. */
export function renderDesk(path, { role = 'clerk', api, locks = freeLocks } = {}) {
  const saves = [];
  const run = (content) =>
    new Promise((resolve, fail) => {
      saves.push({ content, fail, store: (order) => resolve({ ...order, ...content }) });
    });
  const app = createTestScope(container, {
    overrides: [sampleApi(api), locks, noSources, fake(SaveOrder, { run })],
  });
  onTestFinished(async () => {
    for (const save of saves) save.fail(new Error('The test is over.'));
    cleanup();
    await app.dispose();
  });
  app.scope.get(Account).signIn(role);
  const router = createMemoryRouter(routes, { initialEntries: [path] });
  render(<RouterProvider router={router} />, { wrapper: app.wrapper });
  return { saves, scope: app.scope };
}

/** The queries of a form, once it can be saved. */
export async function findForm(title) {
  const form = within(await screen.findByLabelText(title, { selector: 'article' }));
  await form.findByText('Save', { selector: ':enabled' });
  return form;
}
