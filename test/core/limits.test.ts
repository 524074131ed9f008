import { execFileSync } from 'node:child_process';
import {
  alias,
  createContainer,
  decorate,
  inject,
  lazy,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { expect, test } from 'vitest';
import { deferred, thrownBy } from '../support/helpers.ts';
import { bundle } from '../support/serve.ts';

function chain(length, link) {
  const keys = Array.from({ length }, (_, i) => token(`K${i}`));
  const bindings = keys.map((key, i) => (i ? link(key, keys[i - 1]) : value(key, 0)));
  return [createContainer(bindings).createScope(), keys.at(-1)];
}

async function runWithSmallHeap(file) {
  const input = await bundle(new URL(file, import.meta.url));
  const flags = ['--max-old-space-size=32', '--input-type=module'];
  return JSON.parse(execFileSync(process.execPath, flags, { input }));
}

test.each([
  ['singletons', 600, (key, dep) => singleton(key, { deps: [dep], factory: (n) => n + 1 })],
  ['transients', 600, (key, dep) => transient(key, { deps: [dep], factory: (n) => n + 1 })],
  ['async services', 600, (key, dep) => scoped(key, { deps: [dep], factory: async (n) => n + 1 })],
  ['lazy calls', 600, (key, dep) => scoped(key, { deps: [lazy(dep)], factory: (n) => n() + 1 })],
  ['decorated aliases', 300, (key, dep) => [alias(key, dep), decorate(key, (n) => n + 1)]],
])('a chain of %s works at a length of %i', async (_, length, link) => {
  const [scope, last] = chain(length, link);
  expect(await scope.getAsync(last)).toBe(length - 1);
});

test('the limit holds for a chain whose last key is unlike all the others', () => {
  // Keys are numbered as they are made, and a build may skip its checks if its number is a new one.
  const keys = Array.from({ length: 600 * 64 }, () => token('K'));
  const links = [...keys.filter((_, i) => i % 64 === 0), keys[1]];
  const container = createContainer(
    links.map((key, i) => transient(key, { deps: links.slice(i + 1, i + 2), factory: () => i })),
  );
  expect(container.get(links[1])).toBe(1);
  expect(thrownBy(() => container.get(links[0])).code).toBe('limit');
});

test('builds that each begin the next and do not wait for it are no chain', async () => {
  const [Tick, Poll] = [token('Tick'), token('Poll')];
  const finished = deferred();
  let count = 0;
  function factory() {
    if (++count === 700) finished.resolve();
    else void container.createScope().getAsync(Poll).catch(finished.reject);
  }
  const container = createContainer([
    transient(Tick, { factory: async () => {} }),
    scoped(Poll, { deps: [Tick], factory }),
  ]);
  await container.createScope().getAsync(Poll);
  await finished.promise;
  expect(count).toBe(700);
});

test('a container still works after the stack has run out at any point of a build', () => {
  class Leaf {}
  const container = createContainer([transient(Leaf)]);
  function recurse() {
    try {
      recurse();
    } catch {
      container.get(Leaf);
    }
  }
  recurse();
  expect(thrownBy(() => inject(Leaf)).code).toBe('no-scope');
});

test("a parent's disposal ends although a stack overflow has cut off that of a child", async () => {
  expect(await runWithSmallHeap('overflow.ts')).toEqual({ wasCutOff: true });
});

test('2,000 nested scopes resolve and dispose', async () => {
  let disposed = 0;
  const Db = token('Db');
  const container = createContainer([
    scoped(Db, { factory: () => ({}), dispose: async () => disposed++ }),
  ]);
  for (let scope = container, i = 0; i < 2000; i++) (scope = scope.createScope()).get(Db);
  await container.dispose();
  expect(disposed).toBe(2000);
});

test('input past each limit is refused, in a process with a 32 MB heap', async () => {
  const tooDeep = 'limit: More than 600 nested dependencies.';
  expect(await runWithSmallHeap('past-limits.ts')).toEqual({
    chain: tooDeep,
    lazyLookAhead: tooDeep,
    endlessOwned: tooDeep,
    endlessOwnedInAmbientScope: tooDeep,
    endlessEager: tooDeep,
    scopes: 'limit: More than 2000 nested scopes.',
    endlessDeclaration: 'limit: More than 2000 nested scopes.',
    endlessList: 'limit: More than 100 nested lists.',
  });
});
