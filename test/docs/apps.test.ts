// @vitest-environment jsdom
// Runs the tests that the manual prints, in the apps that it prints. stacks/manual also builds those
// apps from the packed package, and clicks through them.
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cleanup } from '@testing-library/react';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { pagesWithApps, project, runSamples, writeApp } from './pages.ts';

const folder = join(project, 'test/docs/.running/apps');
afterAll(() => rmSync(folder, { recursive: true, force: true }));

await runSamples(['leak-check']);

let logs;
beforeEach(() => {
  logs = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
});
afterEach(() => {
  cleanup();
  const logged = logs.flatMap((spy) => spy.mock.calls);
  vi.restoreAllMocks();
  if (logged.length) throw new Error(`The test logged: ${logged.join('\n')}`);
});

describe.each(pagesWithApps)('%s', async (page) => {
  const tests = writeApp(page, join(folder, basename(page))).filter((it) => it.includes('.test.'));
  test('has a test', () => expect(tests).toHaveLength(1));
  await import(tests[0]);
});
