import { createContainer, scoped, singleton, token } from 'scopewell';
import { expect, test, vi } from 'vitest';

const [First, Second] = [token('First'), token('Second')];

test.each([
  ['plain object', (dispose) => ({ dispose })],
  ['frozen object', (dispose) => Object.freeze({ dispose })],
  ['function', (dispose) => Object.assign(() => {}, { dispose })],
  ['proxy', (dispose) => new Proxy({ dispose }, {})],
])('a %s that two containers hand out is disposed once, and looks untouched', async (_, make) => {
  const dispose = vi.fn();
  const shared = make(dispose);
  const keys = Reflect.ownKeys(shared);
  const [one, other] = [First, Second].map((key) => {
    const container = createContainer([singleton(key, { factory: () => shared })]);
    container.get(key);
    return container;
  });
  await other.dispose();
  expect(dispose).not.toHaveBeenCalled();
  await one.dispose();
  expect(dispose).toHaveBeenCalledOnce();
  expect(Reflect.ownKeys(shared)).toEqual(keys);
});

test('an object that inherits from a claimed one is disposed in its own right', async () => {
  const dispose = vi.fn();
  const scope = createContainer([
    scoped(First, { factory: () => ({ dispose }) }),
    scoped(Second, { deps: [First], factory: (first) => Object.create(first) }),
  ]).createScope();
  scope.get(Second);
  await scope.dispose();
  expect(dispose).toHaveBeenCalledTimes(2);
});
