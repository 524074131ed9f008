// What is legal and seldom meant. Development says so once, and `verify` agrees.
import { createContainer, inject, lazy, owned, promised, scoped, service } from 'scopewell';
import { singleton, token, transient, verify } from 'scopewell';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sleep, thrownBy, tracked } from '../support/helpers.ts';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
afterEach(() => void vi.unstubAllEnvs());

const carrying = (options, bind = singleton) =>
  class Clock {
    static binding = bind(this, options);
  };

const codesOf = (bindings, uses = []) =>
  verify(bindings, { scopes: [{ name: 'page', uses }] })
    .map(({ code }) => code)
    .filter((code) => code !== 'unseen-inject');

describe('a listed binding of a class that carries one', () => {
  test.each([
    ['start', { start() {} }],
    ['init', { init() {} }],
    ['dispose', { dispose() {} }],
    ['deps', { deps: [carrying()] }],
  ])('is warned of if it drops %s', (option, options) => {
    const Clock = carrying(options);
    for (let i = 0; i < 2; i++) createContainer([singleton(Clock)]);
    expect(warnings).toEqual([expect.stringMatching(`\`${option}\`.*List Clock.binding`)]);
    expect(codesOf([singleton(Clock)])).toEqual(['dropped-options']);
  });

  test('is warned of under another key too', () => {
    createContainer([singleton(token('Time'), { class: carrying({ start() {} }) })]);
    expect(warnings).toEqual([expect.stringContaining('alias(Time, Clock)')]);
  });

  test('is not if it is that binding, repeats the option, builds something else or is silenced', () => {
    const Clock = carrying({ start() {} });
    createContainer([
      Clock.binding,
      singleton(Clock, { start() {} }),
      singleton(Clock, { class: tracked('FakeClock') }),
      singleton(Clock, { factory: () => ({}) }),
      singleton(Clock, { silence: ['dropped-options'] }),
    ]);
    expect(warnings).toEqual([]);
  });
});

test.each([
  ['a class', () => carrying({ eager: true })],
  ['a service', () => service('Clock', () => ({}), { eager: true })],
])('eager on %s that no scope lists is warned of', (_, define) => {
  const Clock = define();
  createContainer([Clock.binding]).get(Clock);
  expect([warnings, codesOf([Clock.binding], [Clock])]).toEqual([[], []]);
  createContainer([]).get(Clock);
  expect(warnings).toEqual([expect.stringContaining('createContainer([Clock.binding])')]);
  expect(codesOf([], [Clock])).toEqual(['unlisted-eager']);
});

test.each([
  ['bound in a named scope', scoped, { in: 'page' }, ['shared-owned']],
  ['a singleton', singleton, {}, ['shared-owned']],
  ['plainly scoped', scoped, {}, []],
  ['transient', transient, {}, []],
])('owned() of a service that is %s', (_, bind, options, codes) => {
  const [Db, Report] = [carrying(options, bind), token('Report')];
  const bindings = [scoped(Report, { deps: [owned(Db)], factory: (open) => open() })];
  createContainer(bindings).createScope({ name: 'page' }).get(Report);
  expect(warnings).toEqual(codes.map(() => expect.stringContaining('owned(Clock) gives a shared')));
  expect(codesOf(bindings)).toEqual(codes);
});

test.each([
  [true, [expect.stringContaining('B → A → B')]],
  [false, []],
])('async factories that reach for each other after an await: %s', async (both, expected) => {
  const [A, B] = [token('A'), token('B')];
  const reaching = (other) => async () => {
    const get = inject(lazy(promised(other)));
    await sleep();
    return other === B || both ? get() : 1;
  };
  const container = createContainer([
    singleton(A, { factory: reaching(B) }),
    singleton(B, { factory: reaching(A) }),
  ]);
  void container.getAsync(A);
  await sleep();
  await sleep();
  await sleep();
  expect(warnings).toEqual(expected);
});

describe('production refuses what would give another object', () => {
  const Policy = tracked('Policy');
  test.each([
    ['an undefined class', () => singleton(Policy, { class: undefined })],
    ['an undefined factory', () => singleton(Policy, { factory: undefined })],
    ['a class in place of the options', () => singleton(Policy, tracked('Strict'))],
    ['a misspelt option', () => singleton(Policy, { useClass: tracked('Strict') })],
    ['in on a singleton', () => singleton(Policy, { in: 'request' })],
    ['in on a transient', () => transient(Policy, { in: 'request' })],
    ['one key in place of deps', () => scoped(Policy, { deps: Policy })],
    ['a second list', () => createContainer([], [singleton(Policy)])],
    ['a misspelt provide', () => createContainer([]).createScope({ providers: [] })],
    ['an undefined in', () => service('Cart', Object, { in: undefined })],
  ])('%s', (_, mistake) => {
    vi.stubEnv('NODE_ENV', 'production');
    expect(thrownBy(mistake).code).toBe('invalid');
  });
});

describe('a message names the true cause', () => {
  const messageFor = (key) => thrownBy(() => createContainer([]).get(key)).message;

  test('for the nameless subclass that a class decorator returns', () => {
    const decorated = (Base) => class extends Base {};
    expect(messageFor(decorated(carrying()))).toMatch(/^Clock has no binding.*class decorator/);
  });

  test('for a class whose module is mocked automatically', () => {
    const { Clock } = vi.mockObject({ Clock: carrying() });
    expect(messageFor(Clock)).toMatch(/automatic module mock.*fake\(Clock/);
  });

  test('for a cycle that lies behind a lazy call, and is not closed by it', () => {
    const [A, B] = [token('A'), token('B')];
    const container = createContainer([
      singleton(A, { factory: () => inject(lazy(B))() }),
      singleton(B, { factory: () => inject(B) }),
    ]);
    expect(() => container.get(A)).toThrow('inject one of them with lazy()');
  });

  test('for inject of a relationship outside a build', () => {
    expect(() => inject(lazy(promised(carrying())))).toThrow('inject(lazy(promised(Clock))) was');
  });
});
