// React Native installs this package as its AbortController. Its signals have no `reason` and no
// `throwIfAborted`.
import { AbortController, AbortSignal } from 'abort-controller';
import { inProcessLocks } from 'scopewell/lock';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { play, scenarios } from './scenarios.ts';

beforeAll(() => {
  vi.stubGlobal('AbortController', AbortController);
  vi.stubGlobal('AbortSignal', AbortSignal);
});
afterAll(() => vi.unstubAllGlobals());

test.for(Object.keys(scenarios))('%s', async (name) => {
  await expect(play(name, inProcessLocks())).resolves.toBeUndefined();
});
