import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';

describe.each(['20.20.2', '24.21.0'])("Hono's server on Node %s", (node) => {
  let app, server;
  beforeAll(async () => {
    app = await install(import.meta.url, { node });
    server = await start(app, ['node', 'server.js']);
  });
  afterAll(() => server?.close());

  const openScopes = async () => (await fetch(`${server.url}open`)).json();

  test('runs on that Node', async () => {
    expect(await exec(app, ['node', '--version'])).toBe(`v${node}\n`);
  });

  test.each(['signal', 'request'])(
    'with `%s`, a client that leaves mid-stream ends its scope, and nothing is logged',
    async (option) => {
      const reader = (await fetch(server.url + option)).body.getReader();
      await reader.read();
      expect(await openScopes()).toBe(1);
      await reader.cancel();
      await expect.poll(openScopes).toBe(0);
      expect(server.output()).toBe('');
    },
  );

  test('a client that is still there sees a response fail that a signal has cut short', async () => {
    const text = fetch(`${server.url}deadline`).then((response) => response.text());
    await expect(text).rejects.toThrow(TypeError);
    await expect.poll(openScopes).toBe(0);
  });
});
