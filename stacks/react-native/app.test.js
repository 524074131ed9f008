import { act, fireEvent, renderAsync, screen } from '@testing-library/react-native';
import { Activity, StrictMode } from 'react';
import { Locks } from 'scopewell/lock';
import { ScopeProvider } from 'scopewell/react';
import { App, container, events } from './app';

const press = async (title) => {
  const button = await screen.findByText(title);
  await act(async () => fireEvent.press(button));
};

test("the signal is React Native's", () => {
  const { signal } = container;
  expect(['throwIfAborted' in signal, 'reason' in signal]).toEqual([false, false]);
});

test('a form loads, saves in a transaction, and gives up its lock as it closes', async () => {
  await renderAsync(<App />, { wrapper: StrictMode });
  await press('Save Order 1');
  expect(events).toEqual(['saved']);

  const next = container.createScope();
  const waiting = next.get(Locks).acquire('order');
  await press('Close');
  expect(events).toEqual(['saved', 'aborted', 'disposed']);
  expect((await waiting).name).toBe('order');
  await next.dispose();
}, 60_000);

test('a signal ends a scope, and its wait for a lock fails with an error', async () => {
  const holder = container.createScope();
  await holder.get(Locks).acquire('report');
  const controller = new AbortController();
  const scope = container.createScope({ signal: controller.signal });
  const waiting = scope.get(Locks).acquire('report');
  controller.abort();
  await expect(waiting).rejects.toBeInstanceOf(Error);
  expect(scope.disposed).toBe(true);
  await holder.dispose();
});

test('a hidden provider leaves no timer that would keep a test running', async () => {
  jest.useFakeTimers();
  await renderAsync(
    <Activity mode="hidden">
      <ScopeProvider container={container} />
    </Activity>,
  );
  expect(() => jest.runAllTimers()).not.toThrow();
  jest.useRealTimers();
});
