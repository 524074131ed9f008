import {
  alias,
  bindScope,
  createContainer,
  current,
  currentScope,
  runInScope,
  scoped,
  singleton,
  token,
  transient,
  value,
  withScope,
} from 'scopewell';
import { installAsyncScopes } from 'scopewell/node';
import { beforeEach, describe, expect, test } from 'vitest';
import { sleep, thrownBy } from '../support/helpers.ts';

const [User, Actor, Audit] = [token('User'), token('Actor'), token('Audit')];
const container = createContainer([
  singleton(Audit, { deps: [current(User)], factory: (user) => ({ user }) }),
]);
const as = (user) => ({ provide: [value(User, user)] });
const whoIsIt = () => container.get(Audit).user();

describe.each([
  ['by default', () => {}],
  ['with async scopes', installAsyncScopes],
])('%s', (_, install) => {
  beforeEach(() => install());

  test('scopes nest and are restored, also after a throw', () => {
    const [outer, inner] = [container.createScope(as('outer')), container.createScope(as('inner'))];
    const seen = runInScope(outer, () => [
      thrownBy(() =>
        runInScope(inner, () => {
          throw whoIsIt();
        }),
      ),
      whoIsIt(),
      currentScope() === outer,
    ]);
    expect(seen).toEqual(['inner', 'outer', true]);
    expect(thrownBy(currentScope).code).toBe('no-scope');
  });

  test('a bound callback has its scope, its arguments and its `this` later on', async () => {
    const bound = bindScope(container.createScope(as('ann')), function (greeting) {
      return `${greeting}${this.comma}${whoIsIt()}`;
    });
    await sleep();
    expect(bound.call({ comma: ', ' }, 'hello')).toBe('hello, ann');
  });

  test('a singleton that reads the current user while it is built is a captive', () => {
    const own = createContainer([
      scoped(User, { factory: () => 'ann' }),
      singleton(Audit, { deps: [current(User)], factory: (user) => user() }),
    ]);
    expect(thrownBy(() => runInScope(own.createScope(), () => own.get(Audit)))).toMatchObject({
      code: 'captive',
      path: ['Audit', 'User'],
    });
  });

  test.each([
    ['an alias', alias(Actor, User)],
    ['a transient', transient(Actor, { deps: [User], factory: (user) => user })],
  ])('it is a captive also behind %s', (_, actor) => {
    const own = createContainer([
      scoped(User, { factory: () => 'ann' }),
      actor,
      singleton(Audit, { deps: [current(Actor)], factory: (read) => read() }),
    ]);
    expect(thrownBy(() => runInScope(own.createScope(), () => own.get(Audit)))).toMatchObject({
      code: 'captive',
      path: ['Audit', 'Actor', 'User'],
    });
  });

  test("a scoped service that reads a sibling scope's user while it is built is a captive", () => {
    const own = createContainer([
      scoped(User, { factory: () => 'ann' }),
      scoped(Audit, { deps: [current(User)], factory: (user) => user() }),
    ]);
    const [request, sibling] = [own.createScope(), own.createScope()];
    expect(thrownBy(() => runInScope(sibling, () => request.get(Audit))).code).toBe('captive');
    expect(runInScope(request, () => request.createScope().get(Audit))).toBe('ann');
  });
});

test("by default an await ends the ambient scope, and never gives another task's", async () => {
  const work = async () => [whoIsIt(), await sleep(), thrownBy(whoIsIt)];
  const results = await Promise.all(['a', 'b'].map((user) => withScope(container, work, as(user))));
  const error = {
    code: 'no-scope',
    message: expect.stringContaining(
      'An await or a timer ends it, unless you add the plugin from scopewell/vite',
    ),
  };
  expect(results).toMatchObject([
    ['a', undefined, error],
    ['b', undefined, error],
  ]);
});

describe('with async scopes', () => {
  beforeEach(() => installAsyncScopes());

  test('1,000 interleaved requests each see their own user, through awaits, timers and child tasks', async () => {
    const users = Array.from({ length: 1000 }, (_, i) => i);
    const handle = async (user) => {
      await sleep((user * 7) % 13);
      const inTimer = new Promise((resolve) => setTimeout(() => resolve(whoIsIt()), user % 5));
      return [whoIsIt(), await inTimer, await sleep(user % 3).then(whoIsIt)];
    };
    const seen = await Promise.all(
      users.map((user) => withScope(container, () => handle(user), as(user))),
    );
    expect(seen).toEqual(users.map((user) => [user, user, user]));
  });
});
