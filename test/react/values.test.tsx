// @vitest-environment jsdom
// Values that look like data and may not be.
import { cleanup, render } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
import { token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { thrownBy } from '../support/helpers.ts';

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

/** Renders a provider with each value in turn, and tells what its consumer has in the end. */
function provide(values, options) {
  const Cart = token('Cart');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  let seen;
  const Reader = ({ given }) => (
    (seen = useService(Cart)),
    (<i ref={'current' in given ? given : null} />)
  );
  const tree = (given) => (
    <ScopeProvider provide={[value(Cart, given, options)]}>
      <Reader given={given} />
    </ScopeProvider>
  );
  const view = render(tree(values[0]), { wrapper: StrictMode });
  for (const given of values.slice(1)) view.rerender(tree(given));
  return { index: values.indexOf(seen), warnings: warn.mock.calls.flat() };
}

test('inline data that is equal keeps the scope, with no warning', () => {
  expect(provide([{ page: 1 }, { page: 1 }, { page: 1 }])).toEqual({ index: 0, warnings: [] });
});

test('another ref replaces one that has an element', () => {
  expect(provide([createRef(), createRef()])).toEqual({ index: 1, warnings: [] });
});

const [first, second] = [{ items: 0 }, { items: 0 }];

test('an object that lasted and is swapped for an equal one gets a warning that names the key', () => {
  expect(provide([first, first, second])).toEqual({
    index: 0,
    warnings: [expect.stringMatching(/value\(Cart\) is another object.*compare: 'identity'/)],
  });
});

test("`compare: 'identity'` replaces the scope for it, and `'data'` keeps it without a warning", () => {
  expect(provide([first, first, second], { compare: 'identity' })).toEqual({
    index: 2,
    warnings: [],
  });
  expect(provide([first, first, second], { compare: 'data' })).toEqual({ index: 0, warnings: [] });
});

test("`compare: 'data'` looks below the first level, also in data that contains itself", () => {
  const filter = (tag) => ({ tags: [{ tag }] });
  expect(provide([filter('a'), filter('a')], { compare: 'data' }).index).toBe(0);
  expect(provide([filter('a'), filter('b')], { compare: 'data' }).index).toBe(1);
  const looped = () => ((node) => Object.assign(node, { self: node }))({});
  expect(provide([looped(), looped()], { compare: 'data' }).index).toBe(1);
});

test('another word for `compare` is refused', () => {
  expect(thrownBy(() => value(token('Cart'), {}, { compare: 'deep' })).message).toBe(
    "The `compare` of value(Cart) is neither 'identity' nor 'data'.",
  );
});

test("a store's getters are not run, and it counts by identity", () => {
  const store = () => ({
    get name() {
      throw new Error('Not signed in');
    },
  });
  expect(provide([store(), store()])).toEqual({ index: 1, warnings: [] });
});

test('a proxy that shares a function with the last one gets the warning', () => {
  const store = () => new Proxy({ count: 0, add: provide }, {});
  expect(provide([{ add: provide }, { add: provide }]).warnings).toEqual([]);
  expect(provide([store(), store()]).warnings).toEqual([expect.stringContaining('value(Cart)')]);
});
