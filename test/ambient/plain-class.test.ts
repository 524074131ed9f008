// A class with no options takes a shorter way through a build, which must keep requests apart too.
import { createContainer, currentScope, singleton, withScope } from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import { expect, test } from 'vitest';

installAsyncScopes();

test('a timer of a singleton does not run in the request that first asked for it', async () => {
  class Cache {
    seen = new Promise((resolve) => setTimeout(() => resolve(currentScope())));
  }
  const container = createContainer([singleton(Cache)]);
  expect(await withScope(container, (request) => request.get(Cache).seen)).toBe(container);
});
