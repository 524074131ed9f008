import {
  createContainer,
  currentScope,
  hold,
  scoped,
  singleton,
  token,
  value,
  withResponseScope,
} from 'scopewell';
import { afterEach, expect, test, vi } from 'vitest';
import { collectGarbage, deferred, sleep } from '../support/helpers.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const bytes = (text) => new TextEncoder().encode(text);

/** A response whose body the test writes. */
async function streaming(options) {
  const cancel = vi.fn();
  let scope, body;
  const response = await withResponseScope(
    createContainer([]),
    (made) => {
      scope = made;
      return new Response(new ReadableStream({ start: (it) => void (body = it), cancel }));
    },
    options,
  );
  return { response, scope, body, cancel };
}

test('the scope lasts until the last chunk has been read', async () => {
  const { response, scope, body } = await streaming();
  body.enqueue(bytes('one'));
  body.close();
  await sleep();
  expect(scope.disposed).toBe(false);
  expect(await response.text()).toBe('one');
  await sleep();
  expect(scope.disposed).toBe(true);
});

test('status, headers and each cookie are kept', async () => {
  const headers = [
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
  ];
  const init = { status: 418, statusText: 'Teapot', headers };
  const response = await withResponseScope(createContainer([]), () => new Response('tea', init));
  expect([response.status, response.statusText]).toEqual([418, 'Teapot']);
  expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  expect(await response.text()).toBe('tea');
});

test('a body that fails gives the client its error, and ends the scope', async () => {
  const { response, scope, body } = await streaming();
  body.error(new Error('Broken.'));
  await expect(response.text()).rejects.toThrow('Broken.');
  await expect.poll(() => scope.disposed).toBe(true);
});

test('a client that leaves cancels the body before the scope ends, however long that takes', async () => {
  const { response, scope, cancel } = await streaming();
  const openWhenCancelled = [];
  cancel.mockImplementation(() => (openWhenCancelled.push(!scope.disposed), deferred().promise));
  const reader = response.body.getReader();
  void reader.read();
  await sleep();
  await reader.cancel('left');
  expect(cancel.mock.calls).toEqual([['left']]);
  expect(openWhenCancelled).toEqual([true]);
  await expect.poll(() => scope.disposed).toBe(true);
});

test('an abort fails the body, so that half a page does not pass for a whole one', async () => {
  const request = new AbortController();
  const { response, scope, cancel } = await streaming({ signal: request.signal });
  const text = response.text();
  request.abort(new Error('Too late.'));
  await expect(text).rejects.toThrow('Too late.');
  expect(cancel).toHaveBeenCalledOnce();
  await expect.poll(() => scope.disposed).toBe(true);
});

test('an abort before there is a response ends the scope, and cancels the body when it comes', async () => {
  const request = new AbortController();
  const cancel = vi.fn();
  const respond = async (scope) => {
    request.abort(new Error('Left.'));
    await vi.waitUntil(() => scope.disposed);
    return new Response(new ReadableStream({ cancel }));
  };
  const serve = () => withResponseScope(createContainer([]), respond, { signal: request.signal });
  await expect((await serve()).text()).rejects.toThrow('Left.');
  await expect(serve()).rejects.toThrow('Left.');
  expect(cancel).toHaveBeenCalledOnce();
});

/** A server's request, which nothing but the call of `withResponseScope` is given. */
const requestOf = (client) => new Request('http://localhost/', { signal: client.signal });

test('a client that leaves a long poll ends its scope, also after a garbage collection', async () => {
  const client = new AbortController();
  const container = createContainer([]);
  let scope;
  const respond = (made) => ((scope = made), new Promise(() => {}));
  void withResponseScope(container, respond, { request: requestOf(client) });
  await collectGarbage();
  client.abort();
  await sleep();
  expect([scope.disposed, container.disposed]).toEqual([true, false]);
});

test('a scope that has ended does not keep its request in memory', async () => {
  const request = new WeakRef(requestOf(new AbortController()));
  const { response, scope } = await streaming({ request: request.deref() });
  await response.body.cancel();
  await collectGarbage();
  expect([request.deref(), scope.disposed]).toEqual([undefined, true]);
});

test.for(['request', 'signal'])('with both options, the %s can end the scope', async (which) => {
  const ends = { request: new AbortController(), signal: new AbortController() };
  const options = { request: requestOf(ends.request), signal: ends.signal.signal };
  const { response, scope } = await streaming(options);
  ends[which].abort(new Error('Stopped.'));
  await expect(response.text()).rejects.toThrow('Stopped.');
  await expect.poll(() => scope.disposed).toBe(true);
});

test('a server that cancels the body as it aborts the request sees no error', async () => {
  const client = new AbortController();
  const { response, cancel } = await streaming({ request: requestOf(client) });
  const reader = response.body.getReader();
  client.abort();
  await reader.cancel();
  await expect(reader.closed).resolves.toBeUndefined();
  expect(cancel).toHaveBeenCalledOnce();
});

test.for([
  { kind: 'has no body', respond: () => Response.redirect('http://localhost/'), outcome: 302 },
  { kind: 'fails', respond: () => Promise.reject({ code: 'mine' }), outcome: 'mine' },
  { kind: 'is no Response', respond: () => 'text', outcome: 'invalid' },
])('a response that $kind ends its scope at once', async ({ respond, outcome }) => {
  let scope;
  const result = withResponseScope(createContainer([]), (made) => ((scope = made), respond()));
  expect(
    await result.then(
      ({ status }) => status,
      ({ code }) => code,
    ),
  ).toBe(outcome);
  await sleep();
  expect(scope.disposed).toBe(true);
});

test('a body that nobody reads keeps its scope for 10 s, and one that is being read for longer', async () => {
  vi.useFakeTimers();
  const [dropped, slow] = [await streaming(), await streaming()];
  void slow.response.text();
  await vi.advanceTimersByTimeAsync(9_999);
  expect(dropped.scope.disposed).toBe(false);
  await vi.advanceTimersByTimeAsync(1);
  expect([dropped.scope.disposed, slow.scope.disposed]).toEqual([true, false]);
});

test('a body that is made as it is read finds its own scope ambient', async () => {
  const User = token('User');
  const container = createContainer([]);
  function pull(body) {
    body.enqueue(bytes(currentScope().get(User)));
    body.close();
  }
  const respond = () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }));
  const responses = await Promise.all(
    ['Ann', 'Bob'].map((it) =>
      withResponseScope(container, respond, { provide: [value(User, it)] }),
    ),
  );
  expect(await Promise.all(responses.map((it) => it.text()))).toEqual(['Ann', 'Bob']);
});

test('the response does not wait for a hold or a disposer, but waitUntil does', async () => {
  const reportError = vi.fn();
  vi.stubGlobal('reportError', reportError);
  const Log = token('Log');
  const flush = deferred();
  const container = createContainer([
    scoped(Log, { factory: () => ({}), dispose: () => flush.promise }),
  ]);
  const finished = vi.fn();
  let held;
  const respond = (scope) => ((held = hold(scope)), Response.json(scope.get(Log)));
  const waitUntil = (work) => work.then(finished);
  expect(await (await withResponseScope(container, respond, { waitUntil })).text()).toBe('{}');
  await sleep();
  held.dispose();
  await sleep();
  expect(finished).not.toHaveBeenCalled();
  flush.reject('Full.');
  await sleep();
  expect(finished).toHaveBeenCalledOnce();
  expect(reportError.mock.calls.map(([error]) => error.errors)).toEqual([['Full.']]);
});

test('waitUntil lasts while the services of longer-lived scopes are loading', async () => {
  const [Config, Keys] = [token('Config'), token('Keys')];
  const [config, keys] = [deferred(), deferred()];
  const loadKeys = () => void tenant.getAsync(Keys).catch(() => {});
  const tenant = createContainer([
    singleton(Config, { factory: () => config.promise.then(loadKeys) }),
    scoped(Keys, { in: 'tenant', factory: () => keys.promise }),
  ]).createScope({ name: 'tenant' });
  const finished = vi.fn();
  const respond = (scope) => (void scope.getAsync(Config), new Response(null));
  await withResponseScope(tenant, respond, { waitUntil: (work) => work.then(finished) });
  await sleep();
  config.resolve();
  await sleep();
  expect(finished).not.toHaveBeenCalled();
  keys.reject(new Error('No keys.'));
  await sleep();
  expect(finished).toHaveBeenCalledOnce();
});

test('on Cloudflare Workers, leaving out waitUntil is an error that says what to pass', async () => {
  vi.stubGlobal('navigator', { userAgent: 'Cloudflare-Workers' });
  await expect(streaming()).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringContaining('context.waitUntil(work)'),
  });
});

test.for([{ waitUntil: {} }, { signal: {} }, { request: {} }, { provides: [] }])(
  '%j is refused',
  async (options) => {
    await expect(streaming(options)).rejects.toMatchObject({ code: 'invalid' });
  },
);
