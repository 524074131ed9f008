import { createContainer, service, token, value } from 'scopewell';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { runSamples } from './pages.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("the database is opened first, and the clock's timer runs until its page ends", async () => {
  const connect = vi.fn();
  const Config = service('Config', async () => ({ url: 'db' }));
  const { Db, Clock } = await runSamples(['start'], { Config, connect });
  const page = createContainer([]).createScope({ name: 'page' });
  await page.getAsync(Db);
  const clock = page.get(Clock);
  vi.advanceTimersByTime(2000);
  await page.dispose();
  vi.advanceTimersByTime(2000);
  expect([connect.mock.calls, clock.ticks]).toEqual([[['db']], 2]);
});

test('the poller refreshes until its page ends', async () => {
  const refresh = vi.fn();
  const { Poller } = await runSamples(['polling'], {
    Inbox: service('Inbox', async () => ({ refresh })),
  });
  const page = createContainer([]).createScope({ name: 'page' });
  page.get(Poller);
  await vi.advanceTimersByTimeAsync(10_000);
  await page.dispose();
  await vi.advanceTimersByTimeAsync(10_000);
  expect(refresh).toHaveBeenCalledTimes(3);
});

test('the export outlives its page, and stops with the session', async () => {
  const [TenantId, signals] = [token('TenantId'), []];
  const write = (signal) => new Promise(() => signals.push(signal));
  const CsvWriter = service('CsvWriter', () => ({ write }));
  const { exportOrders } = await runSamples(['background'], { TenantId, CsvWriter });
  const session = createContainer([]).createScope({ name: 'session' });
  const page = session.createScope({ provide: [value(TenantId, 'north')] });
  void exportOrders(page);
  await vi.waitFor(() => expect(signals).toHaveLength(1));
  await page.dispose();
  expect(signals[0].aborted).toBe(false);
  await session.dispose();
  expect(signals[0].aborted).toBe(true);
});
