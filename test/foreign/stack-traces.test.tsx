// @vitest-environment jsdom
// The library reads stacks for hot reload, for the inspector, and to know which action disposes a scope.
import { act, cleanup, render, renderHook } from '@testing-library/react';
import { createContainer, scoped, token } from 'scopewell';
import { Inspector } from 'scopewell/devtools';
import { ScopeProvider, useAction } from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';

afterEach(() => {
  cleanup();
  vi.unstubAllGlobals();
});

const refuse = () => {
  throw new TypeError('No stack.');
};

describe.each([
  ['is missing', () => undefined],
  ['is null', () => null],
  ['is an object', () => ({})],
  [
    'lists calls that have few methods',
    () => [{ getFileName: () => 'a.js', getFunctionName() {} }],
  ],
  ['cannot be read', refuse],
])('where a stack %s', (_, get) => {
  const RealError = Error;

  /** Runs `work` with an `Error` whose stacks are such. React needs the real one. */
  function withSuchStacks(work) {
    globalThis.Error = new Proxy(RealError, {
      construct: (...args) => Object.defineProperty(Reflect.construct(...args), 'stack', { get }),
    });
    try {
      return work();
    } finally {
      globalThis.Error = RealError;
    }
  }

  test('a key can be made and bound under Fast Refresh', () => {
    vi.stubGlobal('$RefreshReg$', () => {});
    const { stackTraceLimit, prepareStackTrace } = Error;
    withSuchStacks(() => scoped(token('Draft'), { factory: () => ({}) }));
    expect(Error.stackTraceLimit).toBe(stackTraceLimit);
    expect(Error.prepareStackTrace).toBe(prepareStackTrace);
  });

  test('a scope can be made while the inspector records', async () => {
    const container = createContainer([]);
    render(<Inspector scope={container} />);
    await act(async () => {
      expect(withSuchStacks(() => container.createScope()).disposed).toBe(false);
    });
  });

  test('a scope can be disposed while an action runs below it', async () => {
    const container = createContainer([]);
    const wrapper = ({ children }) => <ScopeProvider scope={container}>{children}</ScopeProvider>;
    const { result } = renderHook(() => useAction(() => Promise.resolve()), { wrapper });
    await act(() => Promise.all([result.current(), withSuchStacks(() => container.dispose())]));
    expect(container.disposed).toBe(true);
  });
});
