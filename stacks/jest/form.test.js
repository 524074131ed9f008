/** @jest-environment jsdom */
const { act, cleanup, render, renderHook, screen } = require('@testing-library/react');
const { createElement: h, StrictMode, Suspense } = require('react');
const { scoped, singleton, token, value } = require('scopewell');
const { ScopeProvider, useService } = require('scopewell/react');
const { createTestScope, watchForLeaks } = require('scopewell/testing');

const Draft = token('Draft');
const Title = () => useService(Draft).title;
const formOf = (factory) =>
  h(
    StrictMode,
    null,
    h(
      Suspense,
      { fallback: 'Loading' },
      h(ScopeProvider, { provide: [scoped(Draft, { factory })] }, h(Title)),
    ),
  );

describe.each(['real', 'fake'])('with %s timers', (timers) => {
  let check;

  beforeEach(() => {
    if (timers === 'fake') jest.useFakeTimers();
    check = watchForLeaks();
  });

  afterEach(async () => {
    cleanup();
    await check();
    jest.useRealTimers();
  });

  test('a form loads its service, and unmounting disposes it once', async () => {
    const dispose = jest.fn();
    const view = await act(async () => render(formOf(async () => ({ title: 'Order', dispose }))));
    await screen.findByText('Order');
    expect(dispose).not.toHaveBeenCalled();
    await act(async () => view.unmount());
    expect(dispose).toHaveBeenCalledTimes(1);
  });

  test('an override reaches a hook', () => {
    const { wrapper } = createTestScope([singleton(Draft, { factory: () => 'real' })], {
      overrides: [value(Draft, 'fake')],
    });
    expect(renderHook(() => useService(Draft), { wrapper }).result.current).toBe('fake');
  });
});
