import { once } from 'node:events';
import { createServer } from 'node:http';
import { Suspense } from 'react';
import { scoped, token } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';
import { runSamples } from './pages.ts';

const Orders = token('Orders');
let closed, orders;

class Session {
  constructor(user) {
    this.user = user;
  }
  dispose() {
    closed.push(this.user);
  }
}

const List = () => useService(Orders);

/** The shell fails for Eve. */
function App() {
  const { user } = useService(Session);
  if (user === 'Eve') throw new Error('The shell failed.');
  return (
    <main>
      <h1>{user}</h1>
      <ScopeProvider provide={[scoped(Orders, { factory: () => orders.promise })]}>
        <Suspense fallback="Loading">
          <List />
        </Suspense>
      </ScopeProvider>
    </main>
  );
}

const given = {
  App,
  Session,
  Config: class {},
  userOf: (request) => request.url.split('/').at(-1),
};

beforeEach(() => {
  closed = [];
  orders = deferred();
});

// React logs a failed or aborted render, which may be after its test has ended.
vi.spyOn(console, 'error').mockImplementation(() => {});

test('a page rendered to a string has its own user, whose session then ends', async () => {
  const { renderPage } = await runSamples(['request-scope'], given);
  const [ann, bob] = await Promise.all(['Ann', 'Bob'].map((user) => renderPage(user)));
  expect(ann).toContain('<h1>Ann</h1>');
  expect(bob).toContain('<h1>Bob</h1>');
  expect(closed).toEqual(['Ann', 'Bob']);
});

async function nodeServer() {
  const { handle } = await runSamples(['request-scope', 'node-stream'], given);
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return (user) => fetch(`http://127.0.0.1:${server.address().port}/${user}`);
}

async function webServer() {
  const { handleFetch } = await runSamples(['request-scope', 'web-stream'], given);
  return (user) => handleFetch(new Request(`http://localhost/${user}`));
}

describe.for([
  ['a Node stream', nodeServer],
  ['a web stream', webServer],
])('%s', ([, serve]) => {
  test('keeps the session until what was waited for has been sent', async () => {
    const response = await (await serve())('Ann');
    expect(response.headers.get('content-type')).toContain('text/html');
    expect(closed).toEqual([]);
    orders.resolve('3 orders');
    expect(await response.text()).toMatch(/<h1>Ann<\/h1>.*3 orders/s);
    await expect.poll(() => closed).toEqual(['Ann']);
  });

  test('answers with status 500 when the shell throws', async () => {
    const response = await (await serve())('Eve');
    expect(response.status).toBe(500);
    await response.text();
    await expect.poll(() => closed).toEqual(['Eve']);
  });

  test('ends the session when the client leaves', async () => {
    const response = await (await serve())('Ann');
    await response.body.cancel();
    await expect.poll(() => closed).toEqual(['Ann']);
  });
});
