import { value } from 'scopewell';
import { createTestScope } from 'scopewell/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Catalogue } from '../../demo/catalogue/catalogue.ts';
import { Download } from '../../demo/export/download.ts';
import { ExportJob } from '../../demo/export/export-job.ts';
import { OrderReader } from '../../demo/orders/order-reader.ts';
import { sampleOrders, sampleProducts } from '../../demo/storage/sample-data.ts';

let desk, job, files, orders;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('navigator', { language: 'en' });
  files = [];
  orders = sampleOrders.toReversed();
  desk = createTestScope([], {
    overrides: [
      value(Download, (file) => files.push(file)),
      value(OrderReader, { all: async () => orders }),
      value(Catalogue, new Catalogue(sampleProducts)),
    ],
  });
  job = desk.scope.get(ExportJob);
});

afterEach(async () => {
  await desk.dispose();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const finish = (...runs) => Promise.all([...runs, vi.runAllTimersAsync()]);
const rowsOf = async (file) => (await file.text()).trim().split('\r\n');

test('a second start while one export runs does nothing', async () => {
  await finish(job.start(), job.start());
  expect(files).toHaveLength(1);
  expect(await rowsOf(files[0])).toHaveLength(1 + sampleOrders.flatMap((it) => it.lines).length);
});

test('a cancelled export does not disturb the one that starts right after it', async () => {
  const first = job.start();
  await vi.advanceTimersByTimeAsync(500);
  const cancelling = job.cancel();
  const phases = new Set();
  job.subscribe(() => phases.add(job.getState().phase));
  await finish(first, cancelling, job.start());
  expect([...phases]).toEqual(['running', 'finished']);
  expect(files).toHaveLength(1);
});

test('with no orders the file has only its header', async () => {
  orders = [];
  await finish(job.start());
  expect(await rowsOf(files[0])).toEqual([expect.stringMatching(/^Order,Placed,/)]);
});
