// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { StrictMode } from 'react';
import { createContainer } from 'scopewell';
import { afterEach, expect, test, vi } from 'vitest';
import { runSamples } from './pages.ts';

afterEach(() => {
  cleanup();
  vi.useRealTimers();
});

test("the tutorial's page loads, saves, follows changes and stops when it is left", async () => {
  const log = [];
  let notify;
  const { App, note } = await runSamples(
    [
      'tutorial-api',
      'tutorial-keys',
      'tutorial-draft',
      'tutorial-editor',
      'tutorial-app',
      'tutorial-test',
    ],
    {
      fetchOrder: async (id) => (log.push(`load ${id}`), { note: `Note ${id}` }),
      postNote: async (id, text) => void log.push(`save ${id} ${text}`),
      watchOrder: (id, onChange) => (
        (notify = onChange),
        log.push(`watch ${id}`),
        () => log.push(`stop ${id}`)
      ),
    },
  );
  expect(note).toBe('Fragile');
  expect(log.splice(0)).toEqual(['watch A-1', 'stop A-1']);

  const view = render(<App />, { wrapper: StrictMode });
  await act(async () => view.rerender(<App orderId="1" />));
  await act(async () => notify('From elsewhere'));
  expect(screen.getByRole('textbox').value).toBe('From elsewhere');
  fireEvent.change(screen.getByRole('textbox'), { target: { value: 'Mine' } });
  await act(async () => fireEvent.click(screen.getByText('Save')));
  await act(async () => view.rerender(<App orderId="2" />));
  expect(screen.getByRole('textbox').value).toBe('Note 2');
  expect(log).toEqual(['load 1', 'watch 1', 'save 1 Mine', 'load 2', 'stop 1', 'watch 2']);
});

test("the clock's timer runs from its start until its scope ends", async () => {
  const { Clock } = await runSamples(['start']);
  vi.useFakeTimers();
  const scope = createContainer([]).createScope();
  const clock = scope.get(Clock);
  vi.advanceTimersByTime(2000);
  await scope.dispose();
  vi.advanceTimersByTime(2000);
  expect(clock.ticks).toBe(2);
});
