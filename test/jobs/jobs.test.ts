import { createContainer, currentScope, decorate, hold, inject, lazy, scoped } from 'scopewell';
import { ownerScope, service, token, value, withScope } from 'scopewell';
import { detach, repeat } from 'scopewell/jobs';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, settle, sleep, tracked } from '../support/helpers.ts';

const untilAborted = ({ signal }) =>
  new Promise((_, fail) => signal.addEventListener('abort', () => fail(signal.reason)));

describe('repeat', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  test('runs now, and again a pause after each run has ended, each time in a new scope', async () => {
    const log = [];
    const Inbox = tracked('Inbox', log);
    const page = createContainer([scoped(Inbox)]).createScope();
    repeat(page, () => (currentScope().get(Inbox), sleep(300)), { every: 100 });
    await vi.advanceTimersByTimeAsync(399);
    expect(log).toEqual(['+Inbox', '-Inbox']);
    await vi.advanceTimersByTimeAsync(1);
    expect(log).toHaveLength(3);
    await page.dispose();
    await vi.advanceTimersByTimeAsync(300);
    expect([log.length, vi.getTimerCount()]).toEqual([4, 0]);
  });

  test('reports a failure and goes on, also if onError throws', async () => {
    const reportError = vi.fn();
    vi.stubGlobal('reportError', reportError);
    onTestFinished(() => void vi.unstubAllGlobals());
    const onError = vi.fn().mockImplementationOnce(() => JSON.parse(''));
    const stop = repeat(createContainer([]), () => Promise.reject('offline'), {
      every: 10,
      onError,
    });
    await vi.advanceTimersByTimeAsync(20);
    stop();
    expect([onError.mock.calls.flat(), reportError.mock.calls]).toEqual([
      ['offline', 'offline', 'offline'],
      [[expect.any(SyntaxError)]],
    ]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each(['stop', 'dispose'])('%s cancels the run under way, which is no error', async (how) => {
    const onError = vi.fn();
    const work = vi.fn(untilAborted);
    let stop;
    const Poller = service('Poller', () => inject(ownerScope), {
      dispose: false,
      start: (scope) => (stop = repeat(scope, work, { every: 10, onError })),
    });
    const container = createContainer([]);
    container.get(Poller);
    await (how === 'stop' ? stop() : container.dispose());
    await vi.advanceTimersByTimeAsync(100);
    expect([work.mock.calls.map(([run]) => run.disposed), onError.mock.calls]).toEqual([
      [true],
      [],
    ]);
  });

  test('keeps no process alive', async () => {
    vi.useRealTimers();
    const timers = () =>
      process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    const before = timers();
    onTestFinished(repeat(createContainer([]), () => {}, { every: 60_000 }));
    await settle();
    expect(timers()).toBe(before);
  });

  test.each([undefined, {}, { every: '5' }, { every: NaN }, { every: 1, interval: 1 }])(
    'refuses %o',
    (options) => {
      expect(() => repeat(createContainer([]), () => {}, options)).toThrow(/`every`|no option/);
    },
  );
});

describe('detach', () => {
  const [User, Tenant] = [token('User'), token('Tenant')];
  const Db = tracked('Db');
  const Report = service('Report', () => `${inject(User)}@${inject(Tenant)}`, {
    lifetime: 'scoped',
  });

  function signedIn(...bindings) {
    const container = createContainer(bindings);
    const session = container.createScope({ name: 'session', provide: [value(User, 'ann')] });
    return { container, session, page: session.createScope({ provide: [value(Tenant, 'acme')] }) };
  }

  test('outlives its caller with what it carries, and keeps back neither its scope nor its result', async () => {
    const { container, page } = signedIn();
    const slow = deferred();
    const work = (scope) => slow.promise.then(() => [scope.get(Report), scope.parent]);
    const [job] = await withScope(page, (action) => [
      detach(action, work, { carry: [User, Tenant] }),
    ]);
    await page.dispose();
    slow.resolve();
    expect(await job).toEqual(['ann@acme', container]);
  });

  test('ends with the scope named in `in`, which it does not hold, and that is no uncaught error', async () => {
    const { session, page } = signedIn();
    let own;
    void detach(page, (scope) => untilAborted((own = scope)), { in: 'session' });
    expect(own.get(User)).toBe('ann');
    await session.dispose();
    await sleep();
    expect(own.disposed).toBe(true);
  });

  test('can be cancelled, whatever holds it', async () => {
    const job = detach(signedIn().page, (scope) => (hold(scope), untilAborted(scope)));
    job.cancel();
    await expect(job).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('waits for what it carries to load, and does not begin if it is cancelled meanwhile', async () => {
    const Token = service('Token', async () => `token of ${inject(User)}`, { in: 'session' });
    const { page } = signedIn();
    const work = vi.fn((scope) => scope.get(Token));
    const [job, cancelled] = [1, 2].map(() => detach(page, work, { carry: [Token] }));
    cancelled.cancel();
    expect(await job).toBe('token of ann');
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
    expect(work).toHaveBeenCalledOnce();
  });

  test.each([
    ['has a disposer', () => Db],
    ['was made from one that has', () => service('Orders', () => [inject(Db)], { in: 'session' })],
    [
      'resolves from that scope later',
      () => service('Later', () => inject(lazy(User)), { in: 'session' }),
    ],
  ])("refuses to carry a service of the caller's that %s", async (_, keyOf) => {
    const { page } = signedIn(scoped(Db, { in: 'session' }));
    const carry = [keyOf()];
    await expect(detach(page, () => {}, { carry })).rejects.toMatchObject({ code: 'captive' });
    const carried = await detach(page, (scope) => scope.get(carry[0]), { carry, in: 'session' });
    expect(carried).toBe(page.get(carry[0]));
  });

  test('does not decorate again what it would get anyway', async () => {
    const { page } = signedIn(
      value(Db, 'db'),
      decorate(Db, (db) => ['cached', db]),
    );
    expect(await detach(page, (scope) => scope.get(Db), { carry: [Db] })).toEqual(['cached', 'db']);
  });

  test('names a scope or a key that is not there', async () => {
    const { page } = signedIn();
    await expect(detach(page, () => {}, { in: 'tenant' })).rejects.toThrow(
      'No scope named "tenant"',
    );
    await expect(detach(page, () => {}, { carry: [Db] })).rejects.toThrow('Db has no binding');
  });
});
