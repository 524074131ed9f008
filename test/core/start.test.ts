import {
  all,
  createContainer,
  inject,
  lazy,
  promised,
  scoped,
  singleton,
  token,
  transient,
} from 'scopewell';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred, sleep, tracked } from '../support/helpers.ts';

const [Socket, Feed] = [token('Socket'), token('Feed')];

afterEach(() => vi.unstubAllGlobals());

const starting = (name, log) => () => (log.push(`start ${name}`), () => log.push(`stop ${name}`));

test('runs once after construction, dependencies first, and cleans up before each disposer', async () => {
  const log = [];
  const container = createContainer([
    singleton(Socket, { class: tracked('Socket', log), start: starting('Socket', log) }),
    singleton(Feed, { class: tracked('Feed', log), deps: [Socket], start: starting('Feed', log) }),
  ]);
  container.get(Feed);
  container.get(Feed);
  await container.dispose();
  expect(log.join()).toBe(
    '+Socket,+Feed,start Socket,start Feed,stop Feed,-Feed,stop Socket,-Socket',
  );
});

test.each([
  ['inject', () => ({ socket: inject(Socket) })],
  ['all', () => ({ sockets: inject(all(Socket)) })],
  ['lazy', () => ({ socket: inject(lazy(Socket))() })],
])('runs for what a service without one took through %s', async (_, factory) => {
  const log = [];
  const container = createContainer([
    transient(Socket, { factory: () => ({}), start: starting('Socket', log) }),
    singleton(Feed, { factory }),
  ]);
  container.get(Feed);
  expect(log).toEqual(['start Socket']);
  await container.dispose();
  expect(log).toEqual(['start Socket', 'stop Socket']);
});

test('gets the loaded instance of an async or eager service, before getAsync resolves', async () => {
  const start = vi.fn();
  const container = createContainer([
    singleton(Socket, { factory: async () => 'socket', start, eager: true }),
    singleton(Feed, { factory: () => sleep().then(() => 'feed'), start }),
  ]);
  await container.getAsync(Feed);
  expect(start.mock.calls).toEqual([['socket'], ['feed']]);
});

test('runs for a promised singleton that loads after its first asker has gone', async () => {
  const start = vi.fn();
  const container = createContainer([
    singleton(Socket, { factory: sleep, start }),
    singleton(Feed, { factory: () => ({ socket: inject(promised(Socket)) }) }),
  ]);
  const page = container.createScope();
  const feed = page.get(Feed);
  await page.dispose();
  await feed.socket;
  await sleep();
  expect(start).toHaveBeenCalledOnce();
});

test('never runs for an instance that arrives after its scope has ended', async () => {
  const start = vi.fn();
  const scope = createContainer([scoped(Socket, { factory: sleep, start })]).createScope();
  const late = scope.getAsync(Socket);
  await scope.dispose();
  await expect(late).rejects.toMatchObject({ code: 'disposed' });
  expect(start).not.toHaveBeenCalled();
});

test('an async start is awaited by disposal, for its clean-up', async () => {
  const log = [];
  const connected = deferred();
  const start = () => connected.promise.then(starting('Socket', log));
  const container = createContainer([singleton(Socket, { class: tracked('Socket', log), start })]);
  container.get(Socket);
  const disposal = container.dispose();
  connected.resolve();
  await disposal;
  expect(log).toEqual(['+Socket', 'start Socket', 'stop Socket', '-Socket']);
});

test.each([
  [
    'throws',
    (error) => () => {
      throw error;
    },
  ],
  ['rejects', (error) => () => Promise.reject(error)],
])(
  'a start that %s is reported once, and the instance is still given and disposed',
  async (_, failing) => {
    vi.stubGlobal('reportError', vi.fn());
    const error = new Error('offline');
    const container = createContainer([
      singleton(Socket, { class: tracked('Socket'), start: failing(error) }),
    ]);
    const socket = container.get(Socket);
    container.get(Socket);
    await container.dispose();
    expect([vi.mocked(reportError).mock.calls, socket.disposed]).toEqual([[[error]], true]);
  },
);

test('a clean-up that throws does not keep the disposer from running', async () => {
  const error = new Error('stuck');
  const start = () => () => Promise.reject(error);
  const container = createContainer([singleton(Socket, { class: tracked('Socket'), start })]);
  const socket = container.get(Socket);
  await expect(container.dispose()).rejects.toMatchObject({ errors: [error] });
  expect(socket.disposed).toBe(true);
});

test('a start that disposes its own scope still gets its clean-up', () => {
  const cleanUp = vi.fn();
  const start = () => (void container.dispose(), cleanUp);
  const container = createContainer([singleton(Socket, { factory: () => ({}), start })]);
  container.get(Socket);
  expect(cleanUp).toHaveBeenCalledOnce();
});
