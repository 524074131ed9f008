import { inspect } from 'node:util';
import { stringify } from 'devalue';
import {
  createContainer,
  hold,
  owned,
  ownerScope,
  scoped,
  singleton,
  token,
  value,
} from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { createTestScope } from 'scopewell/testing';
import { beginTransaction, Transaction, withTransaction } from 'scopewell/transaction';
import { serialize } from 'seroval';
import { encode } from 'turbo-stream';
import { describe, expect, test } from 'vitest';

const [Secret, User, Service] = ['Secret', 'User', 'Service'].map((name) => token(name));
const secret = value(Secret, 'SECRET key');
const container = createContainer([
  secret,
  inProcessLocks(),
  scoped(Service, { deps: [ownerScope], factory: (scope) => ({ scope }) }),
]);
container.createScope({ name: 'request', provide: [value(User, 'SECRET Ann')] }).get(User);
const request = container.createScope({ name: 'request', provide: [value(User, 'SECRET Bob')] });
const block = beginTransaction(request);

const things = {
  'a scope': [request, { name: 'request' }],
  'a container': [container, { name: undefined }],
  'a value binding': [secret, {}],
  'a factory binding': [singleton(Secret, { factory: () => 'SECRET' }), {}],
  'a hold': [hold(request), {}],
  'an owned handle': [request.get(owned(Secret))(), {}],
  'a transaction block': [block, {}],
  'the block of withTransaction': [await withTransaction(request, (inner) => inner), {}],
  'a transaction': [block.scope.get(Transaction), {}],
  'a lock': [await request.get(Locks).acquire('order'), { name: 'order' }],
  'the locks of a scope': [request.get(Locks), {}],
  'a test scope': [createTestScope([secret]), {}],
};

/** A serialiser may refuse a class instance, and its message must not give anything away either. */
const serialisers = [
  JSON.stringify,
  (thing) => inspect(thing, { depth: null }),
  stringify,
  serialize,
  async (thing) => {
    let text = '';
    for await (const chunk of encode(thing)) text += chunk;
    return text;
  },
].map(
  (write) => (thing) =>
    Promise.resolve()
      .then(() => write({ thing }))
      .catch(String),
);

describe.each(Object.keys(things))('%s', (name) => {
  const [thing, shown] = things[name];

  test('shows a spread and structuredClone nothing but its name', () => {
    expect({ ...thing }).toStrictEqual(shown);
    expect(structuredClone(thing)).toStrictEqual(shown);
  });

  test("shows frameworks' serialisers no value", async () => {
    const texts = await Promise.all(serialisers.map((write) => write(thing)));
    expect(texts.join()).not.toContain('SECRET');
  });
});

test('a service that keeps its ownerScope shows only the name of that', async () => {
  expect(JSON.stringify(request.get(Service))).toBe('{"scope":{"name":"request"}}');
  expect(await serialisers.at(-1)(request.get(Service))).toContain('{"name":"request"}');
});
