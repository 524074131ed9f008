import { once } from 'node:events';
import { createServer } from 'node:http';
import { renderToPipeableStream } from 'react-dom/server';
import { ScopeProvider } from 'scopewell/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';
import { createApp } from './fixtures/app.tsx';

/** A server as docs/servers.md shows it. The path is the user's name. */
async function startServer(load) {
  const { container, App, requestOf, log } = createApp({ load });
  const scopes = [];
  const errors = [];
  const server = createServer((request, response) => {
    const scope = container.createScope(requestOf(request.url.slice(1)));
    scopes.push(scope);
    const stream = renderToPipeableStream(
      <ScopeProvider scope={scope}>
        <App streamed />
      </ScopeProvider>,
      { onShellReady: () => stream.pipe(response), onError: (error) => void errors.push(error) },
    );
    response.on('close', () => {
      stream.abort();
      scope.dispose().catch((error) => errors.push(error));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const visit = (user) => fetch(`http://127.0.0.1:${server.address().port}/${user}`);
  const allDisposed = () =>
    vi.waitUntil(() => scopes.every((scope) => scope.disposed), { timeout: 10_000 });
  return { visit, allDisposed, log, errors };
}

const readerOf = (response) => response.body.pipeThrough(new TextDecoderStream()).getReader();

async function readUntil(reader, marker) {
  let html = '';
  while (!html.includes(marker)) {
    const { value, done } = await reader.read();
    if (done) throw new Error(`The stream ended without ${marker}: ${html}`);
    html += value;
  }
  return html;
}

test('the shell streams first, the async service follows, and then the scope ends', async () => {
  const loading = deferred();
  const load = vi.fn(() => loading.promise);
  const { visit, allDisposed, log, errors } = await startServer(load);
  const reader = readerOf(await visit('Ada'));
  expect(await readUntil(reader, '</main>')).toMatch(/<h1>Ada<\/h1>.*Loading/);
  expect(log).not.toContain('-Draft');
  loading.resolve('3 orders');
  await readUntil(reader, '<p>3 orders for Ada</p>');
  await allDisposed();
  expect(log.slice(4)).toEqual(['-Picker', '-Draft', '-Orders', '-Session']);
  expect(load).toHaveBeenCalledTimes(1);
  expect(errors).toEqual([]);
});

test('200 overlapping requests each see only their own user', async () => {
  const loads = [];
  const { visit, allDisposed, log, errors } = await startServer((user) =>
    new Promise((finish) => loads.push(finish)).then(() => `orders of ${user}`),
  );
  const users = Array.from({ length: 200 }, (_, i) => `user${i}`);
  const responses = await Promise.all(users.map(visit));
  expect(loads).toHaveLength(200);
  for (const finish of loads.reverse()) finish();
  const pages = await Promise.all(responses.map((response) => response.text()));
  expect(pages.map((html) => html.match(/user\d+/g))).toEqual(users.map((it) => [it, it, it]));
  await allDisposed();
  expect(log.filter((entry) => entry === '+Config')).toHaveLength(1);
  expect(log.filter((entry) => entry === '-Draft')).toHaveLength(200);
  expect(errors).toEqual([]);
});

test('a client that leaves mid-stream ends its scope, and the late service is disposed', async () => {
  const loading = deferred();
  const { visit, allDisposed, log, errors } = await startServer(() => loading.promise);
  const reader = readerOf(await visit('Ada'));
  await readUntil(reader, 'Loading');
  await reader.cancel();
  await allDisposed();
  expect(log.slice(4)).toEqual(['-Picker', '-Draft', '-Session']);
  loading.resolve('too late');
  await vi.waitFor(() => expect(log.at(-1)).toBe('-Orders'));
  expect(errors.filter((error) => error.name === 'ScopeError')).toEqual([]);
});

test("a failing factory reaches React's onError once, as thrown, and spares the next request", async () => {
  const offline = new Error('offline');
  const load = vi.fn().mockRejectedValueOnce(offline).mockResolvedValue('3 orders');
  const { visit, errors } = await startServer(load);
  expect(await (await visit('Ada')).text()).toContain('Loading');
  expect(await (await visit('Bo')).text()).toContain('3 orders for Bo');
  expect(errors).toEqual([offline]);
  expect(load).toHaveBeenCalledTimes(2);
});
