import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

describe.for(['development', 'production'])('workerd in %s', (mode) => {
  let server;

  beforeAll(async () => {
    await exec(app, [
      ...'esbuild worker.jsx --bundle --format=esm --jsx=automatic --outfile=bundle.js'.split(' '),
      '--conditions=workerd,worker,browser',
      '--external:node:async_hooks',
      `--define:process.env.NODE_ENV="${mode}"`,
    ]);
    server = await start(app, ['workerd', 'serve', 'config.capnp', '-shttp=127.0.0.1:$PORT']);
  });

  afterAll(() => server?.close());

  const visit = (path, user = 'nobody', init = {}) =>
    fetch(server.url + path, { headers: { user }, signal: AbortSignal.timeout(20_000), ...init });
  const textOf = async (path, user) => (await visit(path, user)).text();
  const eventsOf = async (subject) =>
    (await (await visit('events')).json()).filter((event) => event.endsWith(subject));

  test('two users at once get their own pages, whose scopes end with the stream', async () => {
    const users = ['Ann', 'Bob'];
    const pages = await Promise.all(users.map((user) => textOf('', user)));
    for (const [index, user] of users.entries()) {
      expect(pages[index]).toMatch(new RegExp(`<h1>${user}</h1>.*Loading.*orders of ${user}`, 's'));
      expect(pages[index]).not.toContain(users[1 - index]);
      await expect
        .poll(() => eventsOf(user))
        .toEqual([`-orders of ${user}`, `-session of ${user}`]);
    }
  });

  test('the ambient scope follows await', async () => {
    const users = ['Cy', 'Di', 'Ed'];
    expect(await Promise.all(users.map((user) => textOf('me', user)))).toEqual(users);
  });

  test('a shell that throws ends the scope', async () => {
    expect((await visit('', 'Eve')).status).toBe(500);
    await expect.poll(() => eventsOf('Eve')).toEqual(['-session of Eve']);
  });

  test('a client that leaves an endless stream ends the scope', async () => {
    const reader = (await visit('ticks', 'Flo')).body.getReader();
    await reader.read();
    expect(await eventsOf('Flo')).toEqual([]);
    await reader.cancel();
    await expect.poll(() => eventsOf('Flo')).toEqual(['-session of Flo']);
  });

  test('a HEAD request ends the scope', async () => {
    await visit('me', 'Gus', { method: 'HEAD' });
    await expect.poll(() => eventsOf('Gus')).toEqual(['-session of Gus']);
  });

  test('a singleton that one request leaves loading reaches the later ones', async () => {
    expect(await textOf('warm')).toBe('warming');
    expect(await Promise.all([textOf('rates'), textOf('rates')])).toEqual([
      'the rates',
      'the rates',
    ]);
    expect(await eventsOf('rates')).toEqual(['+rates']);
  });
});
