// @vitest-environment jsdom
import { cleanup, render, renderHook, screen } from '@testing-library/react';
import { all, decorate, scoped, singleton, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { createTestScope } from 'scopewell/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

afterEach(cleanup);

const Api = token('Api');
const [Orders, Draft] = ['Orders', 'Draft'].map((name) => tracked(name));
const app = [
  singleton(Api, { factory: () => 'real' }),
  singleton(Orders, { deps: [Api] }),
  scoped(Draft, { deps: [Orders] }),
];
const overrides = [value(Api, 'fake')];

test('an override reaches a singleton under renderHook', async () => {
  await using fixture = createTestScope(app, { overrides });
  const { result } = renderHook(() => useService(Orders), { wrapper: fixture.wrapper });
  expect(result.current.deps).toEqual(['fake']);
});

test("an override reaches a singleton through a component's own provider, in StrictMode", () => {
  const Source = () => useService(Draft).deps[0].deps[0];
  const { wrapper } = createTestScope(app, { overrides });
  const form = (
    <ScopeProvider name="form">
      <Source />
    </ScopeProvider>
  );
  render(form, { wrapper, reactStrictMode: true });
  expect(screen.getByText('fake')).toBeDefined();
});

test('an overridden eager service never starts, and other eager ones get the fake', () => {
  const connect = vi.fn();
  const warmUp = vi.fn();
  createTestScope(
    [
      singleton(Api, { factory: connect, eager: true }),
      singleton(Orders, { factory: warmUp, deps: [Api], eager: true }),
    ],
    { overrides },
  );
  expect(connect).not.toHaveBeenCalled();
  expect(warmUp).toHaveBeenCalledExactlyOnceWith('fake');
});

test('all() gives the overrides alone', () => {
  const { scope } = createTestScope(app, { overrides: [value(Api, 'one'), value(Api, 'two')] });
  expect(scope.get(all(Api))).toEqual(['one', 'two']);
});

test("the app's decorators wrap an override, and a decorator among overrides replaces nothing", () => {
  const logged = decorate(Api, (api) => 'logged ' + api);
  expect(createTestScope([app, logged], { overrides }).scope.get(Api)).toBe('logged fake');
  expect(createTestScope(app, { overrides: [logged] }).scope.get(Api)).toBe('logged real');
});

test('the test and its components share one scope, which outlasts an unmount', async () => {
  const { scope, wrapper, dispose } = createTestScope(app);
  const draft = scope.get(Draft);
  const { result, unmount } = renderHook(() => useService(Draft), { wrapper });
  expect(result.current).toBe(draft);
  unmount();
  expect(draft.disposed).toBe(false);
  await dispose();
  expect([draft.disposed, draft.deps[0].disposed]).toEqual([true, true]);
});

test('two test scopes share nothing', () => {
  expect(createTestScope(app).scope.get(Orders)).not.toBe(createTestScope(app).scope.get(Orders));
});

test('names make the scopes that `in` asks for', () => {
  const bindings = [scoped(Orders, { in: 'page' }), scoped(Draft, { in: 'form', deps: [Orders] })];
  const { scope } = createTestScope(bindings, { name: ['page', 'form'] });
  expect(scope.get(Draft).deps).toEqual([scope.parent.get(Orders)]);
  expect(createTestScope(bindings, { name: 'page' }).scope.get(Orders)).toBeInstanceOf(Orders);
});

test('a captive dependency fails as it does in the app', () => {
  const { scope } = createTestScope([scoped(Draft), singleton(Orders, { deps: [Draft] })]);
  expect(thrownBy(() => scope.get(Orders)).code).toBe('captive');
});

test.each([
  ['what is neither a container nor a list', [{}], 'if it is no array of bindings, is not a scope'],
  ['overrides outside the options', [app, overrides], 'It takes { overrides, name }'],
  ['a misspelt option', [app, { provide: overrides }], 'has no option "provide"'],
  ['a key as an override', [app, { overrides: [Orders] }], 'is not a binding'],
  ['an empty list of names', [app, { name: [] }], 'a list of at least one'],
])('refuses %s', (_, args, message) => {
  expect(() => createTestScope(...args)).toThrow(message);
});
