import {
  createContainer,
  decorate,
  intercept,
  scoped,
  singleton,
  token,
  verify,
  withScope,
} from 'scopewell';
import { inProcessLocks, Locks } from 'scopewell/lock';
import { beginTransaction } from 'scopewell/transaction';
import { expect, test } from 'vitest';

class Db {}
const Api = token('Api');
const root = createContainer([inProcessLocks()]);
const same = (instance) => instance;
const BINDING =
  'It takes { deps, class, factory, init, dispose, start, await, in, eager, silence }.';

// prettier-ignore
test.each([
  [() => token(), 'token() needs a name.'],
  [() => singleton(Db, [Api]), `The options of Db are not an object. ${BINDING}`],
  [() => singleton(Api, Db), `The options of Api are not an object. ${BINDING}`],
  [() => singleton(Db, null), `The options of Db are not an object. ${BINDING}`],
  [() => singleton(Db, { dep: [Api] }), `Db has no option "dep". ${BINDING}`],
  [() => singleton(Api, { value: 1 }), `Api has no option "value". ${BINDING}`],
  [() => singleton(Db, { factory: undefined }), 'Db needs either a class or a factory.'],
  [() => singleton(Api, { class: () => new Db() }), 'Api needs either a class or a factory.'],
  [() => scoped(Db, { in: [] }), 'Db has an invalid option.'],
  [() => scoped(Db, { in: ['page', Api] }), 'Db has an invalid option.'],
  [() => createContainer(), 'createContainer() takes one array of bindings.'],
  [() => createContainer([singleton(Db)], [scoped(Db)]), 'createContainer() takes one array of bindings.'],
  [() => root.has(undefined), 'The argument is not a key.'],
  [() => root.createScope('page'), 'The options of createScope() are not an object. It takes { name, provide, signal, grace }.'],
  [() => root.createScope([scoped(Db)]), 'The options of createScope() are not an object.'],
  [() => withScope(root, same, { bindings: [] }), 'has no option "bindings".'],
  [() => decorate(Db, same, { eager: true }), 'decorate() has no option "eager".'],
  [() => intercept(Db, same, { method: 'load' }), 'intercept() has no option "method".'],
  [() => intercept(Db, same, { methods: 'load' }), '`methods` is not an array.'],
  [() => verify(root, [{ name: 'page' }]), 'The options of verify() are not an object.'],
  [() => verify(root, { scopes: [{ children: [] }] }), 'An entry of `scopes` has no option "children".'],
  [() => verify(root, { scopes: [{ uses: Db }] }), '`uses` is not an array.'],
  [() => beginTransaction(root, { new: true }), 'has no option "new". It takes { kind, independent, name }.'],
  [() => root.createScope().get(Locks).acquire('a', 500), 'The options of acquire() are not an object. It takes { timeout }.'],
])('bad argument %# is refused, not ignored', async (run, message) => {
  await expect((async () => run())()).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringContaining(message),
  });
});

test('a class with a static `relate` is a key like any other', () => {
  class Model {
    static relate = () => 'related';
  }
  const container = createContainer([
    singleton(Model),
    singleton(Api, { deps: [Model], factory: same }),
  ]);
  expect(container.get(Api)).toBeInstanceOf(Model);
});
