import {
  alias,
  all,
  createContainer,
  current,
  decorate,
  keyed,
  lazy,
  optional,
  owned,
  promised,
  ScopeError,
  scoped,
  singleton,
  token,
  transient,
  value,
  verify,
  VerifyError,
} from 'scopewell';
import { describe, expect, test } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';
import { summary } from './summary.ts';

const [A, B, C, D] = ['A', 'B', 'C', 'D'].map((name) => ({ [name]: class {} })[name]);
const Id = token('Id');
const pageAndForm = [{ name: 'page', scopes: [{ name: 'form', values: [Id] }] }];

const faultsOf = (bindings, scopes) =>
  summary(thrownBy(() => verify(createContainer(bindings), { scopes })).faults);
const warningsOf = (bindings, options) => summary(verify(createContainer(bindings), options));

describe('faults', () => {
  test('bindings can be checked without a container, so that no eager service starts', () => {
    const log = [];
    const eager = singleton(tracked('Db', log), { eager: true });
    expect(verify([eager])).toEqual([]);
    expect(thrownBy(() => verify([eager, singleton(A, { deps: [B] })])).code).toBe('missing');
    expect(log).toEqual([]);
  });

  test('sound wiring passes, and nothing is built', () => {
    const log = [];
    const Draft = tracked('Draft', log);
    const scopes = [
      { name: 'form', values: [Id], provide: [singleton(Draft, { eager: true, deps: [A] })] },
    ];
    expect(warningsOf([scoped(A, { deps: [Id, B] }), singleton(B)], { scopes })).toEqual([]);
    expect(log).toEqual([]);
  });

  test('one error lists every fault', () => {
    const [Mailer, Outbox, Db] = ['Mailer', 'Outbox', 'Db'].map((name) => tracked(name));
    const container = createContainer([
      singleton(A, { deps: [Id] }),
      singleton(B, { deps: [C] }),
      singleton(C, { deps: [B] }),
      singleton(Mailer, { deps: [Outbox] }),
      transient(Outbox, { deps: [Db] }),
      scoped(Db),
      scoped(D, { in: 'pgae' }),
    ]);
    const error = thrownBy(() => verify(container, { scopes: [{ name: 'page' }] }));
    expect(error).toBeInstanceOf(VerifyError);
    expect(error).toBeInstanceOf(ScopeError);
    expect(error.code).toBe('missing');
    expect(error.message.split('\n')).toEqual([
      'The wiring has 4 faults:',
      '- Id has no binding: A → Id. Add a binding for Id to the container or to a provider above. A component does not see a provider that it renders.',
      '- B depends on itself: B → C → B. Move what they share into a third service, or inject one of them with lazy().',
      '- Mailer (singleton) would keep Db (scoped) past its scope: Mailer → Outbox → Db. Make Mailer scoped, or inject owned(Db).',
      '- D lives in a scope named "pgae", and none is declared where it is bound. Declared names: "page". Correct the name, or add the scope to `scopes`.',
    ]);
  });

  test('a page service that takes a form service is captive', () => {
    const bindings = [scoped(A, { in: 'page', deps: [B] }), scoped(B, { in: 'form' })];
    expect(faultsOf(bindings, pageAndForm)).toEqual(['captive: A B']);
  });

  test('each singleton that keeps a scoped service through one transient is listed', () => {
    const bindings = [
      singleton(A, { deps: [C] }),
      singleton(B, { deps: [C] }),
      transient(C, { deps: [D] }),
      scoped(D),
    ];
    expect(faultsOf(bindings)).toEqual(['captive: A C D', 'captive: B C D']);
  });

  test('a fault is listed once, in however many scopes it holds', () => {
    expect(faultsOf([scoped(A, { deps: [B] }), scoped(B, { deps: [C, Id] })], pageAndForm)).toEqual(
      ['missing: B C'],
    );
  });

  test('`uses` pins a key to a scope', () => {
    const bindings = [scoped(A, { deps: [Id] }), scoped(B, { in: 'form' })];
    expect(warningsOf(bindings, { scopes: pageAndForm })).toEqual([]);
    expect(faultsOf(bindings, [{ ...pageAndForm[0], uses: [A, B, C] }])).toEqual([
      'no-scope: B',
      'missing: C',
      'missing: A Id',
    ]);
  });

  test('an eager service has to work in every scope that starts it', () => {
    expect(faultsOf([scoped(A, { eager: true, deps: [Id] })], pageAndForm)).toEqual([
      'missing: A Id',
    ]);
  });

  test('an override can close a cycle', () => {
    const scopes = [{ provide: [scoped(B, { deps: [A] })] }];
    expect(faultsOf([scoped(A, { deps: [B] }), scoped(B)], scopes)).toEqual([
      expect.stringMatching(/^cycle: (A B A|B A B)$/),
    ]);
  });

  test('it checks every binding that `all` gives, also an overridden one', () => {
    const bindings = [singleton(A, { deps: [all(B)] }), singleton(B, { deps: [C] }), singleton(B)];
    expect(faultsOf(bindings)).toEqual(['missing: B C']);
  });

  test('two kinds of fault between the same keys are both listed', () => {
    const scopes = [{ provide: [scoped(B, { deps: [A] }), scoped(A, { deps: [B] })] }];
    expect(faultsOf([singleton(A, { deps: [B] })], scopes)).toEqual([
      'missing: A B',
      'cycle: B A B',
    ]);
  });

  test('a cycle hides no captive that lies on the same way', () => {
    const bindings = [transient(A, { deps: [C, B] }), singleton(B, { deps: [A] }), scoped(C)];
    expect(faultsOf(bindings)).toEqual([
      expect.stringMatching(/^cycle: (A B A|B A B)$/),
      'captive: B A C',
    ]);
  });

  test('lazy and owned break a cycle, and optional and all may be empty', () => {
    expect(
      warningsOf([
        singleton(A, { deps: [lazy(B), optional(D), all(D), owned(C, Id)] }),
        singleton(B, { deps: [A] }),
        scoped(C, { deps: [Id, owned(C)] }),
      ]),
    ).toEqual([]);
  });

  test.each([
    ['lazy', lazy(B), 'captive: A B'],
    ['keyed', keyed({ b: B }), 'captive: A B'],
    ['optional', optional(B), 'captive: A B'],
    ['all', all(B), 'captive: A B'],
    ['promised', promised(A), 'cycle: A A'],
    ['owned', owned(C), 'missing: A C'],
    ['current', current(C), 'missing: A C'],
  ])('it sees through %s', (_, need, expected) => {
    expect(faultsOf([singleton(A, { deps: [need] }), scoped(B)])).toEqual([expected]);
  });

  test('it checks decorators and aliases', () => {
    const bindings = [singleton(A), decorate(A, (a) => a, { deps: [B] }), scoped(B), alias(C, D)];
    expect(faultsOf(bindings)).toEqual(['captive: A B', 'missing: C D']);
  });

  test('a declaration that is no object is refused', () => {
    expect(() => verify(createContainer([]), { scopes: ['page'] })).toThrow(
      "An entry of `scopes` is not an object. Write it as { name: 'page' }.",
    );
  });
});

describe('warnings', () => {
  const Disposable = tracked('Disposable');

  test('one class under two keys or two lifetimes', () => {
    expect(warningsOf([singleton(A), singleton(Id, { class: A })])).toEqual([
      'duplicate-class: A Id',
    ]);
    expect(warningsOf([singleton(A)], { scopes: [{ provide: [scoped(A)] }] })).toEqual([
      'duplicate-class: A A',
    ]);
    expect(warningsOf([singleton(A), alias(Id, A), decorate(A, (a) => a)])).toEqual([]);
  });

  test('a disposable transient', () => {
    const bindings = [transient(Disposable), transient(A, { dispose() {} }), transient(B)];
    expect(warningsOf(bindings)).toEqual([
      'disposable-transient: Disposable',
      'disposable-transient: A',
    ]);
    expect(warningsOf([transient(Disposable, { dispose: false })])).toEqual([]);
  });

  test('an override that a singleton will never see', () => {
    const bindings = [singleton(A, { deps: [B] }), transient(B, { deps: [Id] }), value(Id, 1)];
    expect(warningsOf(bindings, { scopes: pageAndForm })).toEqual(['unseen-override: A Id']);
    const relisted = [{ values: [Id], provide: [singleton(A, { deps: [B] })] }];
    expect(warningsOf(bindings, { scopes: relisted })).toEqual([]);
  });

  test('on request, a transient inside a longer-lived service', () => {
    const bindings = [singleton(A, { deps: [B, lazy(C)] }), transient(B), transient(C)];
    expect(warningsOf(bindings)).toEqual([]);
    expect(warningsOf(bindings, { captiveTransients: true })).toEqual(['captive-transient: A B']);
  });

  test('a binding silences the warnings that it names, and no others', () => {
    const bindings = [
      transient(Disposable, { silence: ['duplicate-class'] }),
      transient(Id, { class: Disposable, silence: ['disposable-transient'] }),
    ];
    expect(warningsOf(bindings)).toEqual(['disposable-transient: Disposable']);
  });
});

describe('10,000 bindings', () => {
  const keys = Array.from({ length: 10_000 }, (_, i) => token(`K${i}`));
  const diamonds = (bind, last) =>
    keys.map((key, i) =>
      bind(key, { factory: () => i, deps: i < 9_998 ? [keys[i + 1], keys[i + 2]] : last }),
    );

  test.each([singleton, scoped, transient])('verify as a chain of diamonds', (bind) => {
    expect(warningsOf(diamonds(bind, []), { scopes: pageAndForm })).toEqual(['long-chain: K0']);
  });

  test.each([singleton, transient])('report a fault at the bottom once', (bind) => {
    expect(faultsOf(diamonds(bind, [A]), pageAndForm).sort()).toEqual([
      'missing: K9998 A',
      'missing: K9999 A',
    ]);
  });

  test('report a fault each', () => {
    expect(faultsOf(keys.map((key) => scoped(key, { factory: () => 0, deps: [A] })))).toHaveLength(
      10_000,
    );
  });
});
