// @vitest-environment jsdom
import { cleanup, renderHook } from '@testing-library/react';
import { ScopeProvider, useAction } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { deferred } from '../support/helpers.ts';

afterEach(cleanup);

function searching(options) {
  const calls = [];
  const work = ({ signal }) => calls[calls.push({ ...deferred(), signal }) - 1].promise;
  const useSearch = () => useAction(work, { cancelPrevious: true, ...options });
  const { result, unmount } = renderHook(useSearch, { wrapper: ScopeProvider });
  return { search: result.current, calls, unmount };
}

test('the newest call cancels those before, which give undefined however they end', async () => {
  const { search, calls } = searching();
  const results = [search(), search(), search()];
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true, false]);
  calls[0].reject(calls[0].signal.reason);
  calls[1].resolve('stale');
  calls[2].resolve('fresh');
  expect(await Promise.all(results)).toEqual([undefined, undefined, 'fresh']);
});

test('the failure of the newest call is still an error', async () => {
  const { search, calls } = searching();
  const result = search();
  calls[0].reject(new Error('offline'));
  await expect(result).rejects.toThrow('offline');
});

test('with grace 0 an unmount cancels the last call too', async () => {
  const { search, calls, unmount } = searching({ grace: 0 });
  const result = search();
  unmount();
  calls[0].reject(calls[0].signal.reason);
  expect([calls[0].signal.aborted, await result]).toEqual([true, undefined]);
});
