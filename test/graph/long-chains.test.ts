// Graphs that `lazy` makes far deeper than the call stack.
import { createContainer, inject, lazy, promised, singleton, token } from 'scopewell';
import { expect, test } from 'vitest';

const LENGTH = 20_000;
const numbers = Array.from({ length: LENGTH }, (_, i) => i);

/** Singletons that each have a `lazy` of the next. The last has one of the first, or none. */
function links(isRing, options) {
  const keys = numbers.map((i) => token(`Link${i}`));
  const bindings = keys.map((key, i) =>
    singleton(key, {
      deps: isRing || i + 1 < LENGTH ? [lazy(keys[(i + 1) % LENGTH])] : [],
      factory: (next) => ({ i, next }),
      ...options,
    }),
  );
  return { keys, bindings };
}

test.each([
  ['chain', 'head', numbers],
  ['chain', 'tail', numbers],
  ['ring', 'head', numbers],
  // The first link closes this ring, so it is the one that cannot keep its next.
  ['ring', 'tail', [...numbers.slice(1), 0]],
])(
  'each link of a %s that is walked from its %s goes before its next',
  async (shape, end, order) => {
    const disposed = [];
    const { keys, bindings } = links(shape === 'ring', { dispose: ({ i }) => disposed.push(i) });
    const container = createContainer(bindings);
    const built = keys.map((key) => container.get(key));
    for (const link of end === 'head' ? built : built.reverse()) link.next?.();
    await container.dispose();
    expect(disposed).toEqual(order);
  },
);

test('a chain that a constructor has walked starts from its tail', () => {
  const started = [];
  const { keys, bindings } = links(false, { start: ({ i }) => void started.push(i) });
  const Walker = token('Walker');
  function factory() {
    for (let link = inject(keys[0]); link;) link = link.next?.();
  }
  createContainer([bindings, singleton(Walker, { factory })]).get(Walker);
  expect(started).toEqual(numbers.toReversed());
});

test('of many pairs that have each other, the newest goes first', async () => {
  const disposed = [];
  const [Slow, Lazy] = [token('Slow'), token('Lazy')];
  const pairs = numbers.slice(0, 500).map(() => [token('Left'), token('Right')]);
  const container = createContainer([
    singleton(Slow, { factory: async () => {} }),
    singleton(Lazy, { deps: [lazy(Slow)], factory: (slow) => slow }),
    pairs.map(([Left, Right], i) => [
      singleton(Left, { deps: [promised(Right)], factory: (right) => ({ right }), dispose: log }),
      singleton(Right, { deps: [Slow], factory: () => ({ i, left: inject(Left) }), dispose: log }),
    ]),
  ]);
  function log({ i }) {
    disposed.push(i ?? 'left');
  }
  await Promise.all(pairs.map(([Left]) => container.get(Left).right));
  container.get(Lazy)();
  await container.dispose();
  expect(disposed).toEqual([...pairs.map((_, i) => i).reverse(), ...pairs.map(() => 'left')]);
});
