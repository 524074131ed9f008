// @vitest-environment jsdom
import { act, cleanup, render, renderHook } from '@testing-library/react';
import { Suspense } from 'react';
import { createContainer, hold, scoped, singleton, withScope } from 'scopewell';
import { ScopeProvider, useAction, useOwned, useService } from 'scopewell/react';
import { createTestScope, watchForLeaks } from 'scopewell/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';

const Draft = tracked('Draft');
const container = createContainer([scoped(Draft)]);
let check;

beforeEach(() => {
  check = watchForLeaks();
});
afterEach(() => {
  cleanup();
  vi.useRealTimers();
});

const failure = () => check().catch((error) => error);

test('passes when all was closed, and leaves containers alone', async () => {
  const own = createContainer([]);
  await withScope(container, (scope) => hold(scope).dispose());
  render(<ScopeProvider container={container} />).unmount();
  await expect(check()).resolves.toBeUndefined();
  expect(own.disposed).toBe(false);
});

test('names each open scope, and shows where the first was made', async () => {
  const openPage = () => container.createScope({ name: 'page' });
  openPage().createScope({ name: 'form' }).createScope();
  const error = await failure();
  expect(error.message).toBe(`The test left open:
- scope "page". Dispose it, or make it with withScope().
- scope "form" in "page". Dispose it, or make it with withScope().
- an unnamed scope in "form" in "page". Dispose it, or make it with withScope().`);
  expect(error.cause.stack).toContain('openPage');
});

test('says so when a provider is still mounted', async () => {
  render(<ScopeProvider container={container} name="form" />);
  await expect(check()).rejects.toThrow(
    'scope "form", whose component is still mounted. Unmount it before the check.',
  );
});

test('names the hold of an unfinished action, rather than the scope that waits for it', async () => {
  const wrapper = (props) => <ScopeProvider container={container} name="form" {...props} />;
  const saving = deferred();
  const { result, unmount } = renderHook(() => useAction(() => saving.promise, { name: 'save' }), {
    wrapper,
  });
  const saved = result.current();
  unmount();
  expect((await failure()).message).toBe(`The test left open:
- scope "save" in "form". Dispose it, or make it with withScope().
- a hold on scope "form". Await the work, or dispose the handle.`);
  saving.resolve();
  await saved;
});

test('a hold on a test scope fails the check, and does not hang it', async () => {
  const { scope } = createTestScope([]);
  hold(scope);
  hold(scope);
  await expect(check()).rejects.toThrow('2 holds on an unnamed scope');
});

test("one test's leaks do not fail the next", async () => {
  const shared = createContainer([]);
  shared.createScope();
  hold(shared);
  await expect(check()).rejects.toThrow('a hold on the container');
  const next = watchForLeaks();
  await withScope(shared, (scope) => hold(scope).dispose());
  await expect(next()).resolves.toBeUndefined();
});

test('disposes test scopes, awaits that, and fails on a failing disposer', async () => {
  const broken = new Error('cannot close');
  createTestScope([singleton(Draft, { dispose: () => Promise.reject(broken) })]).scope.get(Draft);
  expect((await failure()).errors).toEqual([broken]);
});

test('finds a scope left open inside a test scope, and still disposes both', async () => {
  const job = createTestScope([], { name: 'page' }).scope.createScope({ name: 'job' });
  await expect(check()).rejects.toThrow('scope "job" in "page"');
  expect(job.disposed).toBe(true);
});

test('a render that never committed is disposed, and is no leak', async () => {
  let draft;
  function Stuck() {
    draft = useService(Draft);
    throw deferred().promise;
  }
  await act(async () =>
    render(
      <Suspense>
        <ScopeProvider container={container}>
          <Stuck />
        </ScopeProvider>
      </Suspense>,
    ),
  );
  cleanup();
  await check();
  expect(draft.disposed).toBe(true);
});

test('needs no timer or microtask to see that useOwned was unmounted', async () => {
  const { wrapper } = createTestScope([scoped(Draft)]);
  const { result, unmount } = renderHook(() => useOwned(Draft), { wrapper });
  vi.useFakeTimers({ toFake: ['setTimeout', 'queueMicrotask'] });
  unmount();
  await check();
  vi.runAllTicks();
  expect(result.current.disposed).toBe(true);
});
