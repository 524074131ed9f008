import {
  createContainer,
  current,
  decorate,
  hold,
  ownerScope,
  runInScope,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deferred, sleep, thrownBy } from '../support/helpers.ts';

const [A, B, C, Slow] = ['A', 'B', 'C', 'Slow'].map((name) => token(name));
const outcomeOf = (promise) =>
  Promise.race([promise.then(() => 'ended'), sleep().then(() => 'waits')]);

test('a disposer may await an ancestor by way of the disposer of another scope', async () => {
  const container = createContainer([
    scoped(A, { factory: () => ({}), dispose: () => dialog.dispose() }),
    scoped(B, { factory: () => ({}), dispose: () => page.dispose() }),
  ]);
  const [page, dialog] = [container.createScope(), container.createScope()];
  const form = page.createScope();
  form.get(A);
  dialog.get(B);
  expect(await outcomeOf(form.dispose())).toBe('ended');
});

test("a decorator's `dispose` runs for each scope, and the value's own method never", async () => {
  const [socket, close] = [{ dispose: vi.fn() }, vi.fn()];
  const container = createContainer([decorate(A, (same) => same, { dispose: close })]);
  for (let i = 0; i < 2; i++) {
    await using form = container.createScope({ provide: [value(A, socket)] });
    form.get(A);
  }
  expect(close.mock.calls).toEqual([[socket], [socket]]);
  expect(socket.dispose).not.toHaveBeenCalled();
});

test('a build that had to wait is in no cycle with an asker that has completed', async () => {
  let started;
  const container = createContainer([
    singleton(Slow, { factory: async () => 'slow' }),
    transient(A, {
      deps: [ownerScope],
      factory: (scope) => ((started ??= scope.getAsync(B)), 'a'),
    }),
    singleton(B, { deps: [Slow, ownerScope], factory: (_, scope) => scope.get(A) }),
  ]);
  container.get(A);
  await expect(started).resolves.toBe('a');
});

test('a build that had to wait is not held by an asker that has failed', async () => {
  const seen = [];
  const container = createContainer([
    singleton(Slow, { factory: async () => 'slow' }),
    scoped(C, { factory: () => 'user' }),
    transient(B, {
      deps: [Slow, current(C)],
      factory: (_, user) => seen.push(runInScope(request, user)),
    }),
    singleton(A, { deps: [B, token('Missing')], factory: (b, missing) => [b, missing] }),
  ]);
  const request = container.createScope();
  expect(thrownBy(() => container.get(A)).code).toBe('missing');
  await sleep();
  expect(seen).toEqual(['user']);
});

test('a disposal that waited for a hold runs to its end also when a disposer releases that', async () => {
  vi.stubGlobal('reportError', () => {});
  onTestFinished(() => vi.unstubAllGlobals());
  const closing = deferred();
  const page = createContainer([
    scoped(A, { factory: () => ({}), dispose: () => closing.promise }),
    scoped(B, { factory: () => hold(page) }),
  ]).createScope();
  const job = page.createScope();
  page.get(A);
  job.get(B);
  const disposal = page.dispose();
  await job.dispose();
  expect(await outcomeOf(disposal)).toBe('waits');
  closing.reject(new Error('stuck'));
  await expect(disposal).rejects.toMatchObject({ errors: [{ message: 'stuck' }] });
});

test('the failure of a scope that a disposer ends with `using` is reported once', async () => {
  vi.stubGlobal('reportError', vi.fn());
  const failing = singleton(B, { factory: () => 1, dispose: () => Promise.reject(new Error('x')) });
  function dispose() {
    using other = createContainer([failing]);
    other.get(B);
  }
  const container = createContainer([singleton(A, { factory: () => 1, dispose })]);
  container.get(A);
  await container.dispose();
  await new Promise((resolve) => setTimeout(resolve));
  expect(reportError).toHaveBeenCalledOnce();
  vi.unstubAllGlobals();
});
