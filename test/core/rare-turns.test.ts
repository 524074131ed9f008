// Orders of events that an app seldom meets, and that no other test tells apart from a mistake.
import {
  createContainer,
  inject,
  ownerScope,
  promised,
  scoped,
  singleton,
  token,
  transient,
} from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [A, B, C] = [token('A'), token('B'), token('C')];

test('the deps of a service start in the order in which they are listed', () => {
  const log = [];
  const started = (key, deps) =>
    singleton(key, { deps, factory: () => ({}), start: () => void log.push(key.name) });
  createContainer([started(A, [B, C]), started(B, []), started(C, [])]).get(A);
  expect(log).toEqual(['B', 'C', 'A']);
});

test('an error after a wait still has the path from the first asker', async () => {
  const Missing = token('Missing');
  const container = createContainer([
    singleton(A, { deps: [B], factory: () => 'a' }),
    singleton(B, { factory: () => [inject(C), inject(Missing)] }),
    singleton(C, { factory: async () => 'c' }),
  ]);
  await expect(container.getAsync(A)).rejects.toMatchObject({ path: ['A', 'B', 'Missing'] });
});

test('a class is not constructed once one of its deps has ended the scope', () => {
  const construct = vi.fn();
  class Late {
    constructor() {
      construct();
    }
  }
  const scope = createContainer([
    scoped(Late, { deps: [B] }),
    singleton(B, { factory: () => void scope.dispose() }),
  ]).createScope();
  expect(() => scope.get(Late)).toThrow(
    expect.objectContaining({ code: 'disposed', path: ['Late'] }),
  );
  expect(construct).not.toHaveBeenCalled();
});

test('nobody gets an instance whose constructor has ended its scope', () => {
  class Quitter {
    constructor(owner) {
      void owner.dispose();
    }
  }
  const scope = createContainer([scoped(Quitter, { deps: [ownerScope] })]).createScope();
  expect(() => scope.get(Quitter)).toThrow(expect.objectContaining({ code: 'disposed' }));
});

test('disposing a scope that its parent is disposing waits for its disposers', async () => {
  const closing = deferred();
  const container = createContainer([
    scoped(A, { factory: () => ({}), dispose: () => closing.promise }),
  ]);
  const child = container.createScope();
  child.get(A);
  const ended = vi.fn();
  const all = [container.dispose(), child.dispose().then(ended)];
  await sleep();
  expect(ended).not.toHaveBeenCalled();
  closing.resolve();
  await Promise.all(all);
});

test('a failed build disposes the transient that it had been promised', async () => {
  const dispose = vi.fn();
  const container = createContainer([
    transient(B, { factory: () => ({}), dispose }),
    singleton(A, {
      deps: [promised(B)],
      async factory(b) {
        await b;
        throw new Error('failed');
      },
    }),
  ]);
  await expect(container.getAsync(A)).rejects.toThrow('failed');
  await sleep();
  expect(dispose).toHaveBeenCalledOnce();
});

test('a cycle is found when a scope below asks for a service of its parent that is loading', async () => {
  const page = createContainer([
    scoped(A, { in: 'page', factory: () => [inject(C), child.get(A)] }),
    singleton(C, { factory: async () => 'c' }),
  ]).createScope({ name: 'page' });
  const child = page.createScope();
  await expect(page.getAsync(A)).rejects.toMatchObject({ code: 'cycle' });
});
