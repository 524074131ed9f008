import {
  createContainer,
  currentScope,
  runInScope,
  owned,
  singleton,
  token,
  verify,
} from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { expect, onTestFinished, test, vi } from 'vitest';
import { collectGarbage } from '../support/helpers.ts';
import { play, scenarios } from './scenarios.ts';

const newLocks = (bindings = inProcessLocks()) =>
  createContainer(bindings).createScope().get(Locks);

test.for(Object.keys(scenarios))('%s', async (name) => {
  await expect(play(name, inProcessLocks())).resolves.toBeUndefined();
});

test('two containers share no lock', async () => {
  const bindings = inProcessLocks();
  await newLocks(bindings).acquire('order');
  expect(await newLocks(bindings).tryAcquire('order')).toMatchObject({ held: true });
});

test('a timeout does not end a lock that was acquired in time', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const lock = await newLocks().acquire('order', { timeout: 100 });
  await vi.advanceTimersByTimeAsync(200);
  expect(lock.held).toBe(true);
});

test('a singleton takes locks through owned(Locks)', async () => {
  const Open = token('Open');
  const container = createContainer([
    inProcessLocks(),
    singleton(Open, { deps: [owned(Locks)], factory: (open) => open }),
  ]);
  expect(verify(container)).toEqual([]);
  const lock = await container.get(Open)().value.acquire('leader');
  await container.dispose();
  expect(lock.held).toBe(false);
});

test('a scope keeps no lock that it has released', async () => {
  const locks = newLocks();
  const released = new WeakRef(await locks.acquire('order'));
  await released.deref().dispose();
  await collectGarbage();
  expect(released.deref()).toBeUndefined();
  expect(await locks.tryAcquire('order')).toMatchObject({ held: true });
});

test("a critical section runs in its caller's ambient scope", async () => {
  const scope = createContainer([inProcessLocks()]).createScope();
  const lock = await scope.get(Locks).acquire('sync');
  expect(await runInScope(scope, () => lock.critical(currentScope))).toBe(scope);
});
