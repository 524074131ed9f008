// Types cannot show that an option is still taken at run time, or which code a mistake gets.
import { createContainer, decorate, scoped, singleton, token, transient, value } from 'scopewell';
import { all, intercept, lazy, optional, verify } from 'scopewell';
import { expect, test } from 'vitest';

const Name = token<string>('Name');
const Greeter = token<{ greet(): string }>('Greeter');
class Draft {}
const echo = { deps: [Name], factory: (name: string) => ({ greet: () => name }) } as const;

test('a program that passes every released option of a binding, a scope and verify runs', () => {
  const common = { dispose: false, silence: ['long-chain'] } as const;
  const container = createContainer([
    singleton(Name, { factory: () => 'Ann', eager: true, ...common }),
    scoped(Draft, { class: Draft, deps: [], in: ['form'], eager: true, ...common }),
    transient(Greeter, { ...echo, ...common }),
    decorate(Greeter, (inner, name) => ({ greet: () => `${inner.greet()} and ${name}` }), {
      deps: [Name],
      ...common,
    }),
    intercept(Greeter, ({ proceed }) => `${proceed()}!`, { methods: ['greet'] }),
  ]);
  const form = { name: 'form', provide: [value(Name, 'Bob')] };
  expect(container.createScope(form).get(Greeter).greet()).toBe('Bob and Bob!');
  const scopes = [{ ...form, values: [], uses: [Draft], scopes: [] }];
  expect(verify(container, { scopes, captiveTransients: true })).toEqual([]);
});

const mistakes = {
  missing: () => createContainer([]).get(Name),
  cycle: () =>
    createContainer([singleton(Name, { deps: [Name], factory: (name) => name })]).get(Name),
  captive: () =>
    createContainer([scoped(Name, { factory: () => '' }), singleton(Greeter, echo)])
      .createScope()
      .get(Greeter),
  'no-scope': () => createContainer([scoped(Draft)]).get(Draft),
  async: () => createContainer([singleton(Name, { factory: async () => '' })]).get(Name),
  disposed: () => {
    const container = createContainer([singleton(Draft)]);
    void container.dispose();
    container.get(Draft);
  },
  limit: () => {
    const module: never[][] = [];
    module.push(module as never[]);
    createContainer(module);
  },
  invalid: () => token(undefined as never),
};

test.each(Object.entries(mistakes))('the mistake behind "%s" keeps its code', (code, mistake) => {
  expect(mistake).toThrow(expect.objectContaining({ name: 'ScopeError', code }));
});

test('a function of one argument can still be handed to map, which passes more', () => {
  const keys = ['First', 'Second'].map(token);
  const container = createContainer(keys.map((key, i) => value(key, i)));
  expect(keys.map((key) => key.name)).toEqual(['First', 'Second']);
  expect(container.has(['Unbound', 'Other'].map(token)[1]!)).toBe(false);
  expect(keys.map(optional).map((each) => container.get(each))).toEqual([0, 1]);
  expect(keys.map(all).map((each) => container.get(each))).toEqual([[0], [1]]);
  expect(keys.map(lazy).map((each) => container.get(each)())).toEqual([0, 1]);
});
