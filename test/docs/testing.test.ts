// @vitest-environment jsdom
import { useEffect } from 'react';
import { scoped, singleton, token } from 'scopewell';
import { afterAll, expect, vi } from 'vitest';
import { runSamples } from './pages.ts';

const events = vi.hoisted(() => []);

vi.mock('@testing-library/react', async (importOriginal) => {
  const original = await importOriginal();
  const renderHook = (useHook, options) =>
    original.renderHook(() => {
      useEffect(() => () => void events.push('unmounted'), []);
      return useHook();
    }, options);
  return { ...original, renderHook };
});

const Api = token('Api');

class Orders {
  constructor(api) {
    this.count = api.count;
  }
  dispose() {
    events.push('disposed');
  }
}

const bindings = [
  singleton(Api, { factory: () => ({ count: () => 0 }) }),
  scoped(Orders, { deps: [Api] }),
];

// The samples declare a test and the hooks that check it for leaks.
await runSamples(['override', 'leak-check'], { Api, Orders, bindings });

afterAll(() => {
  // oxlint-disable-next-line vitest/no-standalone-expect
  expect(events).toEqual(['unmounted', 'disposed']);
});
