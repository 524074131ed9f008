// Work that a service's own code begins must not inherit a request that ends sooner than it does.
import { inspect } from 'node:util';
import {
  createContainer,
  current,
  currentScope,
  decorate,
  inject,
  runInScope,
  scoped,
  singleton,
  token,
  transient,
  value,
  withScope,
} from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import { afterAll, expect, test } from 'vitest';
import { sleep } from '../support/helpers.ts';

afterAll(installAsyncScopes());

const [User, Audit, Slow, Helper] = ['User', 'Audit', 'Slow', 'Helper'].map((name) => token(name));
const as = (parent, user, work) => withScope(parent, work, { provide: [value(User, user)] });

/** Reads the user a little later, as a timer would. */
const later = (user) => ({
  user,
  seen: sleep(1)
    .then(user)
    .catch((error) => error.code),
});
const factory = () => later(inject(current(User)));

test.each([
  ['its factory', [singleton(Audit, { factory })]],
  [
    'its async factory',
    [
      singleton(Audit, {
        deps: [current(User)],
        factory: async (user) => (await sleep(), later(user)),
      }),
    ],
  ],
  [
    'its factory, after an async dependency',
    [singleton(Slow, { factory: sleep }), singleton(Audit, { deps: [Slow], factory })],
  ],
  [
    'a transient that it takes',
    [transient(Helper, { factory }), singleton(Audit, { factory: () => inject(Helper) })],
  ],
  ['its decorator', [value(Audit, {}), decorate(Audit, factory)]],
  [
    'its start',
    [
      singleton(Audit, {
        factory: () => ({ user: inject(current(User)) }),
        start: (audit) => void Object.assign(audit, later(audit.user)),
      }),
    ],
  ],
])("a singleton's work from %s finds no user, and its methods find theirs", async (_, bindings) => {
  const container = createContainer(bindings);
  const ask = (name) =>
    as(container, name, async (scope) => {
      const audit = await scope.getAsync(Audit);
      return [await audit.seen, audit.user()];
    });
  expect(await Promise.all([ask('Ann'), ask('Bob')])).toEqual([
    ['missing', 'Ann'],
    ['missing', 'Bob'],
  ]);
});

test("a session's service that a request builds goes on in the session", async () => {
  const session = createContainer([
    scoped(Audit, { in: 'session', factory: () => later(currentScope) }),
  ]).createScope({ name: 'session' });
  expect(await as(session, 'Ann', (scope) => scope.get(Audit).seen)).toBe(session);
});

test("a request's own service keeps the request", async () => {
  const container = createContainer([scoped(Audit, { factory })]);
  expect(await as(container, 'Ann', (scope) => scope.get(Audit).seen)).toBe('Ann');
});

test("a singleton's start, and the `then` of what its factory returns, find no user", async () => {
  const seen = [];
  const look = (user) => {
    try {
      seen.push(user());
    } catch (error) {
      seen.push(error.code);
    }
  };
  function query() {
    const user = inject(current(User));
    // oxlint-disable-next-line unicorn/no-thenable
    return { then: (finish) => (look(user), finish({ user })) };
  }
  const container = createContainer([
    singleton(Audit, { factory: query, start: ({ user }) => look(user) }),
  ]);
  await as(container, 'Ann', (scope) => scope.getAsync(Audit));
  expect(seen).toEqual(['missing', 'missing']);
});

test('a singleton cannot keep a user that a transient injects', async () => {
  const container = createContainer([
    transient(Helper, { factory: () => ({ user: inject(User) }) }),
    singleton(Audit, { factory: () => inject(current(Helper))() }),
  ]);
  await expect(as(container, 'Ann', (scope) => scope.get(Audit))).rejects.toMatchObject({
    code: 'captive',
  });
});

test("a promise that is made in a request shows a logger nothing of the container's", async () => {
  const container = createContainer([value(Audit, 'a secret')]);
  container.createScope({ provide: [value(User, 'Bob')] });
  const logged = await as(container, 'Ann', () => inspect(Promise.resolve(), { depth: null }));
  expect(logged).toContain('Promise');
  expect(logged).not.toMatch(/secret|Bob/);
});

test('a construction that enters its own owner on purpose reads from there', async () => {
  const container = createContainer([
    value(User, 'nobody'),
    singleton(Audit, { factory: () => runInScope(container, inject(current(User))) }),
  ]);
  expect(await as(container, 'Ann', (scope) => scope.get(Audit))).toBe('nobody');
});
