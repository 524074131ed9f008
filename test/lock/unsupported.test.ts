import { createContainer } from 'scopewell';
import { Locks, webLocks } from 'scopewell/lock';
import { afterEach, expect, test, vi } from 'vitest';

const newLocks = () => createContainer(webLocks()).createScope().get(Locks);

afterEach(() => vi.unstubAllGlobals());

test.for([undefined, {}])('without Web Locks the error says so (navigator: %o)', async (stub) => {
  vi.stubGlobal('navigator', stub);
  for (const method of ['acquire', 'tryAcquire']) {
    await expect(newLocks()[method]('order')).rejects.toMatchObject({
      name: 'LockError',
      code: 'unsupported',
      message:
        'The Web Locks API is missing here. A browser offers it over HTTPS and on localhost; in tests and on Node, bind inProcessLocks() instead.',
    });
  }
});

test('without IndexedDB a critical section is refused before its work runs', async () => {
  vi.stubGlobal('navigator', { locks: { request: (name, _, granted) => granted({ name }) } });
  await using lock = await newLocks().acquire('order');
  const work = vi.fn();
  await expect(lock.critical(work)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('IndexedDB'),
  });
  expect(work).not.toHaveBeenCalled();
});
