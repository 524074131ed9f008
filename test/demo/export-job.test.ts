import { createTestScope, fake } from 'scopewell/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { container } from '../../demo/app/container.ts';
import { Download } from '../../demo/export/download.ts';
import { ExportJob } from '../../demo/export/export-job.ts';
import { sampleOrders } from '../../demo/storage/sample-data.ts';
import { sampleApi } from './fakes.ts';

let desk, job, files, orders;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('navigator', { language: 'en' });
  files = [];
  orders = sampleOrders.toReversed();
  desk = createTestScope(container, {
    name: 'session',
    overrides: [
      fake(Download, (file) => files.push(file)),
      sampleApi({ orders: async () => orders }),
    ],
  });
  job = desk.scope.get(ExportJob);
});

afterEach(async () => {
  await desk.dispose();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const rowsOf = async (file) => (await file.text()).trim().split('\r\n');

test('a second start while one export runs does nothing', async () => {
  job.start();
  job.start();
  await vi.runAllTimersAsync();
  expect(files).toHaveLength(1);
  expect(await rowsOf(files[0])).toHaveLength(1 + sampleOrders.flatMap((it) => it.lines).length);
});

test('a cancelled export does not disturb the one that starts right after it', async () => {
  job.start();
  await vi.advanceTimersByTimeAsync(500);
  job.cancel();
  const phases = new Set();
  job.store.subscribe(({ phase }) => phases.add(phase));
  job.start();
  await vi.runAllTimersAsync();
  expect([...phases]).toEqual(['running', 'finished']);
  expect(files).toHaveLength(1);
});

test('the end of the session stops an export, and nothing is downloaded', async () => {
  job.start();
  await vi.advanceTimersByTimeAsync(500);
  await desk.scope.dispose();
  expect([vi.getTimerCount(), files]).toEqual([0, []]);
});

test('with no orders the file has only its header', async () => {
  orders = [];
  job.start();
  await vi.runAllTimersAsync();
  expect(await rowsOf(files[0])).toEqual([expect.stringMatching(/^Order,Placed,/)]);
});
