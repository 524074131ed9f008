import {
  createContainer,
  decorate,
  lazy,
  ScopeError,
  scoped,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

const [Mailer, Outbox, Db] = ['Mailer', 'Outbox', 'Db'].map((name) => tracked(name));
const Api = token('Api');
const form = (...bindings) =>
  createContainer(bindings).createScope({ name: 'page' }).createScope({ name: 'form' });
const mailer = (bind, options) => [
  bind(Mailer, { deps: [Outbox], ...options }),
  transient(Outbox, { deps: [Db] }),
];
const toDb = ['Mailer', 'Outbox', 'Db'];
const OPTIONS =
  '`deps` is an array; `dispose` is a function or false; `in` is a name or names, for scoped only; a transient is never `eager`.';
const CIRCULAR =
  'It is undefined, which is what a circular import looks like: move the key to a module of its own.';
const SOURCE = 'A token takes one of the two; a class is constructed unless it has a factory.';

// prettier-ignore
const cases = [
  ['a missing key', () => form(mailer(scoped)).get(Mailer), 'missing', toDb,
    'Db has no binding: Mailer → Outbox → Db.', 'Add a binding for Db to the container or to a provider above. A component does not see a provider that it renders.'],
  ['a class that is bound under its interface', () => form(singleton(Api, { class: Db }), decorate(Api, (api) => api)).get(Db), 'missing', ['Db'],
    'Db has no binding.', 'The class is registered under Api: ask for Api, or add alias(Db, Api).'],
  ['a namesake', () => form(value(token('Api'), 1)).get(Api), 'missing', ['Api'],
    'Api has no binding.', 'A different key named Api is bound. Keys match by identity: is its module loaded twice, or its token made twice?'],
  ['a key that only a child binds', () => form(mailer(singleton)).createScope({ provide: [scoped(Db)] }).get(Mailer), 'missing', toDb,
    'Db has no binding: Mailer → Outbox → Db.', 'A child scope binds it, but dependencies resolve from the scope that owns their dependent. Bind Db further up, or let that child own the dependent: make it scoped, with no `in` that points above.'],
  ['a cycle', () => form(mailer(transient), transient(Db, { deps: [Outbox] })).get(Mailer), 'cycle', [...toDb, 'Outbox'],
    'Outbox depends on itself: Mailer → Outbox → Db → Outbox.', 'Move what they share into a third service, or inject one of them with lazy().'],
  ['a cycle through a constructor', () => form(singleton(Api, { deps: [lazy(Api)], factory: (api) => api() })).get(Api), 'cycle', ['Api', 'Api'],
    'Api depends on itself: Api → Api.', 'One of them calls a lazy() or keyed() function, or injects promised(), while it is being built, so nothing is put off. Call the function later, in a method or in `start`.'],
  ['a captive', () => form(mailer(singleton), scoped(Db)).get(Mailer), 'captive', toDb,
    'Mailer (singleton) would keep Db (scoped) past its scope: Mailer → Outbox → Db.', 'Make Mailer scoped, or inject owned(Db).'],
  ['a page service that takes a form service', () => form(mailer(scoped, { in: 'page' }), scoped(Db, { in: 'form' })).get(Mailer), 'captive', toDb,
    'Mailer (scoped in page) would keep Db (scoped in form) past its scope: Mailer → Outbox → Db.', 'Make Mailer scoped in form, or give Db a longer life.'],
  ['a scoped service asked of the container', () => createContainer([mailer(transient), scoped(Db)]).get(Mailer), 'no-scope', toDb,
    'Db (scoped) has no scope to live in: Mailer → Outbox → Db.', 'The container owns no scoped services: ask a child scope, from createScope() or a <ScopeProvider>.'],
  ['no scope of the wanted name', () => form(mailer(scoped), scoped(Db, { in: ['tab', 'dialog'] })).get(Mailer), 'no-scope', toDb,
    'Db (scoped in tab or dialog) has no scope to live in: Mailer → Outbox → Db.', 'The enclosing scopes are "form", "page". Ask inside a scope named "tab" or "dialog".'],
  ['a get after disposal', () => ended().get(Db), 'disposed', ['Db'],
    'Scope "form" is disposed.', 'Stop the work when its signal aborts, or keep the scope open with hold().'],
  ['a child after disposal', () => ended().createScope(), 'disposed', [],
    'Scope "form" is disposed.', 'Stop the work when its signal aborts, or keep the scope open with hold().'],
  ['undefined in deps', () => singleton(Mailer, { deps: [Db, undefined] }), 'invalid', [], 'deps[1] of Mailer is not a key.', CIRCULAR],
  ['an undefined key', () => singleton(undefined), 'invalid', [], 'The first argument is not a key.', CIRCULAR],
  ['a string for a key', () => form().get('Db'), 'invalid', [], 'The argument is not a key.', 'Use a class, or a key made by token().'],
  ['a class in a list', () => createContainer([singleton(Db), Mailer]), 'invalid', [],
    'Entry 1 is not a binding.', 'Found Mailer itself: wrap it, as in singleton(Mailer) or value(Mailer, …).'],
  ['a number in a list', () => form().createScope({ provide: [0] }), 'invalid', [],
    'Entry 0 is not a binding.', 'Found the number "0": a list takes what singleton, scoped, transient and value return, arrays of those, false, null and undefined.'],
  ['both class and factory', () => singleton(Api, { class: Db, factory: () => 1 }), 'invalid', [], 'Api needs either a class or a factory.', SOURCE],
  ['a token with neither', () => singleton(Api), 'invalid', [], 'Api needs either a class or a factory.', SOURCE],
  ['an undefined class', () => singleton(Mailer, { class: undefined }), 'invalid', [], 'Mailer needs either a class or a factory.', SOURCE],
  ['`in` on a singleton', () => singleton(Db, { in: 'page' }), 'invalid', [], 'Db has an invalid option.', OPTIONS],
  ['an eager transient', () => transient(Db, { eager: true }), 'invalid', [], 'Db has an invalid option.', OPTIONS],
  ['deps that are no array', () => transient(Db, { deps: Api }), 'invalid', [], 'Db has an invalid option.', OPTIONS],
  ['a method name for dispose', () => transient(Db, { dispose: 'close' }), 'invalid', [], 'Db has an invalid option.', OPTIONS],
];

function ended() {
  const scope = form(scoped(Db));
  void scope.dispose();
  return scope;
}

afterEach(() => vi.unstubAllEnvs());

describe.each(cases)('%s', (_, run, code, path, fact, fix) => {
  test('gives the fact, the path and the fix', () => {
    const error = thrownBy(run);
    expect(error).toBeInstanceOf(ScopeError);
    expect(error).toMatchObject({ name: 'ScopeError', code, path, message: `${fact} ${fix}` });
  });
});

// These mistakes fail by themselves a little later, so production leaves their checks out.
const inProduction = cases.filter(
  ([name, , , , fact]) => !fact.startsWith('deps') && name !== 'a method name for dispose',
);

test.each(inProduction)('%s lacks only the fix in production', (_, run, code, path, fact) => {
  vi.stubEnv('NODE_ENV', 'production');
  expect(thrownBy(run)).toMatchObject({ code, path, message: fact });
});

test('in production, `undefined` in deps is a coded error when it is resolved', () => {
  vi.stubEnv('NODE_ENV', 'production');
  const scope = form(singleton(Mailer, { deps: [undefined] }));
  expect(thrownBy(() => scope.get(Mailer))).toMatchObject({ code: 'invalid' });
});
