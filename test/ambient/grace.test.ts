import { createContainer, hold, scoped, scopeFamily, singleton } from 'scopewell';
import { beginTransaction, Transaction } from 'scopewell/transaction';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred, settle, tracked } from '../support/helpers.ts';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function signedIn(grace, containerOptions) {
  const log = [];
  const [Socket, Draft] = [tracked('Socket', log), tracked('Draft', log)];
  const container = createContainer(
    [scoped(Socket, { in: 'session' }), scoped(Draft, { deps: [Socket] })],
    containerOptions,
  );
  const session = container.createScope({ name: 'session', grace });
  const form = session.createScope({ name: 'form' });
  form.get(Draft);
  log.length = 0;
  return { log, container, session, form };
}

test('with 0, a held scope is disposed at once and in the usual order', async () => {
  const { log, session, form } = signedIn(0);
  const held = hold(form);
  form.signal.addEventListener('abort', () => log.push('abort'));
  const disposal = session.dispose();
  expect(log).toEqual(['abort', '-Draft', '-Socket']);
  await disposal;
  held.dispose();
  expect(log).toHaveLength(3);
  expect(vi.getTimerCount()).toBe(0);
});

test('dispose() resolves when the grace has run out, and not before', async () => {
  const { log, session, form } = signedIn(5000);
  hold(form);
  const resolved = vi.fn();
  void session.dispose().then(resolved);
  await vi.advanceTimersByTimeAsync(4999);
  expect([log, resolved.mock.calls]).toEqual([[], []]);
  await vi.advanceTimersByTimeAsync(1);
  expect([log, resolved.mock.calls.length]).toEqual([['-Draft', '-Socket'], 1]);
});

test('a hold that ends in time lets the disposal go on, and leaves no timer', () => {
  const { session, form } = signedIn(5000);
  const held = hold(form);
  void session.dispose();
  held.dispose();
  expect([session.disposed, vi.getTimerCount()]).toEqual([true, 0]);
});

test('one hold after another does not prolong the wait', () => {
  const { session, form } = signedIn(1000);
  const first = hold(form);
  void session.dispose();
  vi.advanceTimersByTime(900);
  hold(session);
  first.dispose();
  vi.advanceTimersByTime(100);
  expect(session.disposed).toBe(true);
});

test('it does not limit the wait of a scope below that ends alone', () => {
  const { form } = signedIn(0);
  hold(form);
  void form.dispose();
  vi.advanceTimersByTime(5000);
  expect(form.disposed).toBe(false);
});

test('a disposal below that was already waiting resolves too, and an error is told once', async () => {
  const { session, form } = signedIn(0);
  const Broken = tracked('Broken');
  const dispose = () => Promise.reject(new Error('stuck'));
  const inner = form.createScope({ provide: [singleton(Broken, { dispose })] });
  inner.get(Broken);
  hold(inner);
  const waiting = inner.dispose();
  await expect(session.dispose()).rejects.toMatchObject({ errors: [{ message: 'stuck' }] });
  await expect(waiting).resolves.toBeUndefined();
});

test('a disposer that awaits a held scope does not keep the grace from ending both', async () => {
  const { log, session, form } = signedIn(0);
  const Keeper = tracked('Keeper');
  const keeper = session.createScope({
    provide: [singleton(Keeper, { dispose: () => form.dispose() })],
  });
  keeper.get(Keeper);
  hold(form);
  void keeper.dispose();
  await session.dispose();
  expect(log).toEqual(['-Draft', '-Socket']);
});

test('it also limits how long its holds delay a scope above, whose other holds still count', () => {
  const { container, session, form } = signedIn(100);
  hold(form);
  const other = hold(container.createScope());
  void container.dispose();
  vi.advanceTimersByTime(100);
  expect([container.disposed, session.disposed]).toEqual([false, false]);
  other.dispose();
  expect([container.disposed, session.disposed]).toEqual([true, true]);
});

test('a hold that has been cut short no longer keeps the scopes above', () => {
  const { container, session, form } = signedIn(0);
  hold(form);
  void session.dispose();
  void container.dispose();
  expect(container.disposed).toBe(true);
});

test('a container takes one for a shutdown', async () => {
  const { log, container, form } = signedIn(undefined, { grace: 3000 });
  hold(form);
  const disposal = container.dispose();
  await vi.advanceTimersByTimeAsync(3000);
  await disposal;
  expect(log).toEqual(['-Draft', '-Socket']);
});

test("a family's scope takes one, and so does a scope that its signal ends", () => {
  const controller = new AbortController();
  const container = createContainer([]);
  const handle = scopeFamily(container, () => ({ grace: 0 })).acquire('a');
  const request = container.createScope({ grace: 0, signal: controller.signal });
  hold(handle.scope);
  hold(request);
  void handle.dispose();
  controller.abort();
  expect([handle.scope.disposed, request.disposed]).toEqual([true, true]);
});

test.each([-1, NaN, '5', null])('%s is refused', (grace) => {
  expect(() => createContainer([]).createScope({ grace })).toThrow('`grace` is not a number');
});

test('without one the wait has no limit, and development warns once', () => {
  const { container, session, form } = signedIn();
  hold(form);
  void session.dispose();
  void container.dispose();
  vi.advanceTimersByTime(3_600_000);
  expect(session.disposed).toBe(false);
  expect(warnings).toEqual([
    expect.stringMatching(
      /scope "session" has waited 10 s for a hold\(\) on scope "form".*`grace`/,
    ),
  ]);
});

test.each([
  ['prepare', ['rollback b', 'rollback a', '-Draft', '-Socket'], 'rolled-back'],
  ['commit', ['commit a', 'commit b', '-Draft', '-Socket'], undefined],
])('a transaction that is cut short in its %s is all or nothing', async (step, expected, code) => {
  const { log, session, form } = signedIn(0);
  const slow = deferred();
  const resource = (name) => ({
    start() {},
    prepare: () => step === 'prepare' && slow.promise,
    commit: () => slow.promise.then(() => log.push(`commit ${name}`)),
    rollback: () => log.push(`rollback ${name}`),
  });
  const block = beginTransaction(form);
  for (const name of 'ab') block.scope.get(Transaction).enlist(resource(name));
  const outcome = block.complete().catch((error) => error.code);
  await settle();
  const disposal = session.dispose();
  expect([session.signal.aborted, log]).toEqual([true, []]);
  slow.resolve();
  await disposal;
  expect([log, await outcome]).toEqual([expected, code]);
});
