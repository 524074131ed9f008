// Renders an inspector and reads its panels as text. A test that makes React complain fails.
import { cleanup, render, screen, waitFor, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode } from 'react';
import { Inspector } from 'scopewell/devtools';
import { useService } from 'scopewell/react';
import { afterEach, beforeEach, expect, vi } from 'vitest';

beforeEach(() => void vi.spyOn(console, 'error'));
afterEach(() => {
  cleanup();
  const errors = console.error.mock.calls;
  vi.restoreAllMocks();
  vi.useRealTimers();
  if (errors.length) throw new Error(`React complained: ${errors.join('\n')}`);
});

export const inspect = (scope) => render(<Inspector scope={scope} />, { wrapper: StrictMode });
export const rows = () =>
  [...document.querySelectorAll('[role=treeitem]')].map(
    (row) => '  '.repeat(row.getAttribute('aria-level') - 1) + row.textContent,
  );
export const itemsOf = (list) => [...list.querySelectorAll('li')].map((item) => item.textContent);
export const log = () =>
  itemsOf(screen.getByLabelText('Log')).map((text) => text.replace(/^[\d:]+ /, ''));
export const selected = () =>
  document.getElementById(screen.getByRole('tree').getAttribute('aria-activedescendant'))
    .textContent;
export const expectRows = (expected) =>
  waitFor(() => expect(rows()).toEqual(expected), { timeout: 5000 });

export const select = async (name) =>
  userEvent.click((await within(screen.getByRole('tree')).findAllByText(name))[0]);

export const showList = (name) => userEvent.click(screen.getByText(name, { selector: 'button' }));

/** The text of an element, without the times of day. */
export const textOf = (element) =>
  element.textContent
    .replace(/\d\d:\d\d:\d\d/g, 'T')
    .replace(/\s+/g, ' ')
    .trim();

/** What the details say of the selected scope or service, by heading. */
export const facts = () =>
  Object.fromEntries(
    Array.from(document.querySelectorAll('dt'), (dt) => [dt.textContent, textOf(dt.nextSibling)]),
  );

export const expectFact = (heading, text) =>
  waitFor(() => expect(facts()[heading]).toContain(text), { timeout: 5000 });

export async function graphOf(name) {
  await select(name);
  return itemsOf(screen.getByRole('group', { name: `Dependencies of ${name}` }));
}

export function Uses({ service }) {
  useService(service);
  return null;
}
