import { execFileSync } from 'node:child_process';
import {
  alias,
  createContainer,
  decorate,
  lazy,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { expect, test } from 'vitest';
import { bundle } from '../support/serve.ts';

function chain(length, link) {
  const keys = Array.from({ length }, (_, i) => token(`K${i}`));
  const bindings = keys.map((key, i) => (i ? link(key, keys[i - 1]) : value(key, 0)));
  return [createContainer(bindings).createScope(), keys.at(-1)];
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
  const input = await bundle(new URL('past-limits.ts', import.meta.url));
  const output = execFileSync(
    process.execPath,
    ['--max-old-space-size=32', '--input-type=module'],
    { input },
  );
  const tooDeep = 'limit: More than 600 nested dependencies.';
  expect(JSON.parse(output)).toEqual({
    chain: tooDeep,
    lazyLookAhead: tooDeep,
    endlessOwned: tooDeep,
    endlessEager: tooDeep,
    scopes: 'limit: More than 2000 nested scopes.',
    endlessDeclaration: 'limit: More than 2000 nested scopes.',
    endlessList: 'limit: More than 100 nested lists.',
  });
});
