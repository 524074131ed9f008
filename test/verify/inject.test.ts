import { transformSync } from 'esbuild';
import * as scopewell from 'scopewell';
import { alias, createContainer, decorate, fromParent, inject, lazy, optional } from 'scopewell';
import { owned, ownerScope, promised, scoped, singleton, token, transient } from 'scopewell';
import { value, verify, VerifyError } from 'scopewell';
import { describe, expect, test } from 'vitest';
import { summary } from './summary.ts';

const Id = token('Id');
const Name = token('Name');
const pageAndForm = [{ name: 'page', scopes: [{ name: 'form', values: [Id] }] }];

/** A class called `name` that injects what `needs` returns. */
const injecting = (name, needs) =>
  ({
    [name]: class {
      parts = needs().map((need) => inject(need));
    },
  })[name];

describe('without building', () => {
  class Base {
    id = inject(Id);
  }

  test('a class, a subclass, a factory and a decorator that inject are reported as unchecked', () => {
    class Sub extends Base {}
    const bindings = [
      scoped(Base),
      scoped(Sub),
      scoped(Name, { factory: () => inject(Id) }),
      value(Id, ''),
      decorate(Id, (id) => id + inject(Name)),
    ];
    expect(summary(verify(bindings)).sort()).toEqual(
      ['Base', 'Id', 'Name', 'Sub'].map((name) => `unseen-inject: ${name}`),
    );
    expect(verify([scoped(Base, { silence: ['unseen-inject'] })])).toEqual([]);
  });

  test('so is one that hides the call, if it binds itself without deps or has been seen to inject', () => {
    const id = () => inject(Id);
    class Carried {
      static binding = scoped(this);
      id = id();
    }
    expect(summary(verify([], { scopes: [{ uses: [Carried] }] }))).toEqual([
      'unseen-inject: Carried',
    ]);
    expect(summary(verify([Carried.binding]))).toEqual(['unseen-inject: Carried']);
    const container = createContainer([value(Id, ''), singleton(Name, { factory: () => id() })]);
    container.get(Name);
    expect(summary(verify(container))).toEqual(['unseen-inject: Name']);
  });

  test.each([
    { format: 'cjs', target: 'es2022' },
    { format: 'cjs', target: 'es2017' },
    { format: 'cjs', minify: true },
  ])('the call is found in code compiled with %o', (options) => {
    const source = `import { inject } from 'scopewell'; export class Draft { id = inject(String) }`;
    const module = { exports: {} };
    // oxlint-disable-next-line typescript/no-implied-eval
    new Function('module', 'require', transformSync(source, options).code)(module, () => scopewell);
    expect(verify([scoped(module.exports.Draft)])).toMatchObject([{ code: 'unseen-inject' }]);
  });

  test('a service that only has the word in it gets no warning', () => {
    const injectStyles = String;
    class Server {
      about = 'call inject(key)';
      inject(request) {
        // It is not the inject(key) of this library.
        return this.app.inject(request) + injectStyles();
      }
    }
    expect(verify([singleton(Server)])).toEqual([]);
  });
});

describe('with build', () => {
  const warningsOf = async (bindings, scopes) =>
    summary(await verify(bindings, { scopes, build: true }));
  const faultsOf = (bindings, scopes) =>
    verify(bindings, { scopes, build: true }).then(
      () => [],
      (error) => (error instanceof VerifyError ? summary(error.faults) : error),
    );

  test('sound wiring passes, nothing starts, and all that was built is disposed', async () => {
    const log = [];
    class Socket {
      static binding = singleton(this, { start: () => void log.push('start') });
      async dispose() {
        await Promise.resolve();
        log.push('dispose');
      }
    }
    class Draft {
      static binding = scoped(this, { in: 'form' });
      id = inject(Id);
      socket = inject(Socket);
      later = Promise.resolve(inject(ownerScope)).then((scope) => scope.get(Socket));
    }
    expect(await warningsOf([], [{ name: 'form', values: [Id], uses: [Draft] }])).toEqual([]);
    expect(log).toEqual(['dispose']);
  });

  test.each([
    ['a missing key', (bind) => [bind(scoped, 'A', () => [Name])]],
    ['a key that only a form has', (bind) => [bind(scoped, 'A', () => [Id], { in: 'page' })]],
    [
      'a captive',
      (bind) => [bind(singleton, 'A', () => [Name]), scoped(Name, { factory: String })],
    ],
    [
      'a cycle',
      (bind, keys) => [bind(scoped, 'A', () => [keys.B]), bind(scoped, 'B', () => [keys.A])],
    ],
    ['a missing key behind lazy', (bind) => [bind(scoped, 'A', () => [lazy(Name)])]],
    ['a missing key behind promised', (bind) => [bind(scoped, 'A', () => [promised(Name)])]],
    ['a missing parent', (bind, keys) => [bind(scoped, 'A', () => [fromParent(keys.A)])]],
    [
      'a parameter that owned leaves out',
      (bind, keys) => [bind(singleton, 'A', () => [owned(keys.B)]), bind(scoped, 'B', () => [Id])],
    ],
  ])('%s is the fault that it is with deps', async (_name, wiring) => {
    const keys = { A: token('A'), B: token('B') };
    const withDeps = (lifetime, name, needs, options) =>
      lifetime(keys[name], { ...options, deps: needs(), factory: () => name });
    const withInject = (lifetime, name, needs, options) =>
      lifetime(keys[name], { ...options, class: injecting(name, needs) });
    const expected = await faultsOf(wiring(withDeps, keys), pageAndForm);
    expect(expected).toHaveLength(1);
    expect(await faultsOf(wiring(withInject, keys), pageAndForm)).toEqual(expected);
  });

  test('a carried service that is reached only lazily is built too', async () => {
    class Export {
      static binding = scoped(this);
      name = inject(Name);
    }
    const Page = injecting('Page', () => [lazy(() => Export)]);
    expect(await faultsOf([scoped(Page)])).toEqual(['missing: Export Name']);
  });

  test('the warnings cover injected edges', async () => {
    const Api = injecting('Api', () => [Id]);
    expect(await warningsOf([value(Id, ''), singleton(Api)], pageAndForm)).toEqual([
      'unseen-override: Api Id',
    ]);
  });

  test('a service may inject different keys in different scopes', async () => {
    class Label {
      text = inject(optional(Id)) ? inject(Id) : inject(Name);
    }
    const scopes = [
      { provide: [value(Id, '1')], uses: [Label] },
      { provide: [value(Name, 'a')], uses: [Label] },
    ];
    expect(await warningsOf([scoped(Label)], scopes)).toEqual([]);
  });

  test('a constructor that throws is reported as unchecked, until it is given a sample', async () => {
    class Draft {
      id = inject(Id).trim();
      name = inject(Name);
    }
    const [warning, ...rest] = await verify([scoped(Draft)], { scopes: pageAndForm, build: true });
    expect(summary([warning, ...rest])).toEqual(['unseen-inject: Draft']);
    expect(warning.message).toContain(
      "TypeError: Cannot read properties of undefined (reading 'trim')",
    );
    expect(await faultsOf([scoped(Draft)], [{ provide: [value(Id, '1')] }])).toEqual([
      'missing: Draft Name',
    ]);
  });

  test('an async service is awaited, in deps and when it is injected', async () => {
    const loading = (name) => token(name, (key) => singleton(key, { factory: async () => name }));
    const [Db, Cache, Rates, Store] = [
      loading('Db'),
      loading('Cache'),
      loading('Rates'),
      token('Store'),
    ];
    const Careful = injecting('Careful', () => [Db, promised(Cache)]);
    const Hasty = injecting('Hasty', () => [Store, Cache, Rates, Id]);
    const bindings = [singleton(Careful, { deps: [Db] }), singleton(Hasty), alias(Store, Db)];
    expect(await faultsOf(bindings)).toEqual(['missing: Hasty Id']);
    expect(await warningsOf([bindings, value(Id, '')])).toEqual([]);
  });

  test('an inject that can never work is a fault, reported once', async () => {
    const late = singleton(Name, { factory: () => Promise.resolve().then(() => inject(Id)) });
    const Page = injecting('Page', () => []);
    expect(await faultsOf([late, value(Id, ''), scoped(Page, { deps: [Name] })])).toEqual([
      'no-scope: Name',
    ]);
    const fresh = transient(Id, { factory: async () => '' });
    expect(await faultsOf([fresh, scoped(injecting('Draft', () => [Id]))])).toEqual([]);
  });

  test('a disposer that throws fails the check', async () => {
    const dispose = () => Promise.reject(new Error('stuck'));
    const checked = verify([singleton(Name, { factory: String, dispose })], { build: true });
    await expect(checked).rejects.toMatchObject({ errors: [{ message: 'stuck' }] });
  });

  test('a container is refused, as building would fill it', async () => {
    await expect(verify(createContainer([]), { build: true })).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringContaining('takes an array of bindings'),
    });
  });
});

test.each([
  ['the root', (bindings) => verify(bindings, { build: true, scopes: [{ name: 'page' }] })],
  [
    'a declared scope',
    (provide) => verify([], { build: true, scopes: [{ name: 'page', provide }] }),
  ],
])('a scope that a tried service creates builds no eager service of %s', async (_, check) => {
  const [Poller, Jobs] = [token('Poller'), token('Jobs')];
  const pollers = [];
  const created = [];
  await check([
    scoped(Poller, { eager: true, deps: [ownerScope], factory: (owner) => pollers.push(owner) }),
    scoped(Jobs, { deps: [ownerScope], factory: (owner) => created.push(owner.createScope()) }),
  ]);
  expect(Math.min(pollers.length, created.length)).toBeGreaterThan(0);
  expect(pollers.filter((owner) => created.includes(owner))).toEqual([]);
});
