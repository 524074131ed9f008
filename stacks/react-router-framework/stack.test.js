import { expect, test } from 'vitest';
import { describeRouterApp, visit } from '../support/route-scope.js';

const SECRET = 'key-to-the-vault';

const commands = {
  dev: ['react-router', 'dev', '--host', '127.0.0.1', '--port', '$PORT'],
  build: ['react-router', 'build'],
  serve: ['react-router-serve', 'build/server/index.js'],
  env: { SECRET },
};

describeRouterApp(import.meta.url, commands, (site) => {
  const get = (path, user = 'guest', options) =>
    fetch(site.url + path, { headers: { cookie: `user=${user}` }, ...options });
  const textOf = async (path, user) => (await get(path, user)).text();

  /** Returns a function that gives all that the server has built and disposed since. */
  async function watchServer() {
    await textOf('events');
    const events = [];
    return async () => (events.push(...JSON.parse(await textOf('events'))), events);
  }

  test('users who ask for one id at once each get one scope, which ends with the response', async () => {
    const events = await watchServer();
    const users = Array.from({ length: 20 }, (_, i) => `user${i}`);
    const pages = await Promise.all(users.map((user) => textOf('orders/A/lines', user)));
    expect(pages.map((html) => html.match(/user\d+/g))).toEqual(users.map((user) => [user]));
    await expect
      .poll(async () => (await events()).toSorted((a, b) => a.localeCompare(b)).join(''))
      .toBe('-A'.repeat(20) + '+A'.repeat(20));
  });

  test.for([
    ['a data request', 'orders/A.data', 200],
    ['a redirect', 'orders/A/admin', 302],
  ])('the scope of %s ends with its response', async ([, path, status]) => {
    const events = await watchServer();
    const response = await get(path, 'ann', { redirect: 'manual' });
    await response.text();
    expect(response.status).toBe(status);
    await expect.poll(events).toEqual(['+A', '-A']);
  });

  test('a client that leaves cancels its load', async () => {
    const events = await watchServer();
    const client = new AbortController();
    const response = get('orders/endless', 'ann', { signal: client.signal });
    await expect.poll(events).toEqual(['loading endless']);
    client.abort();
    await expect(response).rejects.toThrow('aborted');
    await expect.poll(events).toEqual(['loading endless', 'cancelled endless']);
  });

  test('a loader that would share a scope among users fails, and builds nothing', async () => {
    const events = await watchServer();
    expect((await get('shared/A')).status).toBe(500);
    expect(await events()).toEqual([]);
  });

  test('a loader that returns scopes, handles and their owners writes out no secret', async () => {
    // Bob's request stays open meanwhile, so that a walk over the container would find it.
    const events = await watchServer();
    const bob = new AbortController();
    const waiting = get('orders/endless', 'bob', { signal: bob.signal }).catch(() => {});
    await expect.poll(events).toEqual(['loading endless']);
    const texts = await Promise.all(['careless', 'careless.data'].map((it) => textOf(it, 'ann')));
    bob.abort();
    await waiting;
    for (const text of texts) {
      expect(text).toContain('written-by-the-serialiser');
      expect(text.match(new RegExp(`${SECRET}|session-of-\\w+|\\bbob\\b`, 'g'))).toBeNull();
    }
    await (await visit(site, '/careless')).shows('The vault is open');
  });
});
