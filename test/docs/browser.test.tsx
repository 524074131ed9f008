// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { runSamples } from './pages.ts';

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

test('each order form has its own draft, which closes with it', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { OrderForm } = await runSamples(['first-form']);
  const forms = (ids) => ids.map((id) => <OrderForm key={id} id={id} />);
  const { container, rerender } = render(forms(['1', '2']));
  const titles = () => Array.from(container.querySelectorAll('input'), (input) => input.value);
  expect(titles()).toEqual(['Order 1', 'Order 2']);
  await act(async () => rerender(forms(['2'])));
  expect(log.mock.calls).toEqual([['Order 1', 'closed']]);
  rerender(<OrderForm key="2" id="3" />);
  expect(titles()).toEqual(['Order 3']);
});

test("hydration keeps the server's markup", async () => {
  const errors = vi.spyOn(console, 'error');
  class Session {
    constructor(user) {
      this.user = user;
    }
  }
  const App = () => <h1>{useService(Session).user}</h1>;
  document.body.innerHTML = '<div id="root"><h1>Ann</h1></div>';
  const heading = document.querySelector('h1');
  const given = { App, Session, Config: class {}, signedInUser: 'Ann' };
  await act(() => runSamples(['request-scope', 'hydration'], given));
  expect(document.querySelector('h1')).toBe(heading);
  // React marks the elements that it has taken over.
  expect(Object.keys(heading).join()).toContain('__reactFiber');
  expect(errors).not.toHaveBeenCalled();
});
