// `verify` takes `optional` of a service that is bound `in` a scope as resolving does.
import { createContainer, optional, scoped, singleton, token, transient, verify } from 'scopewell';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/helpers.ts';
import { summary } from './summary.ts';

const [Form, Field, Page] = [token('Form'), token('Field'), token('Page')];
const factory = (given) => ({ given });
const form = scoped(Form, { in: 'form', factory });
const field = (bind) => bind(Field, { deps: [optional(Form)], factory });
const scopes = [{ name: 'page', uses: [Field], scopes: [{ name: 'form', uses: [Field] }] }];

const formOf = (bindings) =>
  createContainer(bindings).createScope({ name: 'page' }).createScope({ name: 'form' });

test('a scoped service may be used both outside a form and inside one', () => {
  const bindings = [form, field(scoped)];
  expect(formOf(bindings).parent.get(Field).given).toBeUndefined();
  expect(formOf(bindings).get(Field).given).toBeDefined();
  expect(verify(bindings, { scopes })).toEqual([]);
});

test.each([
  ['a singleton, through a transient', transient, singleton(Page, { deps: [Field], factory })],
  ['a page, through a transient', transient, scoped(Page, { in: 'page', deps: [Field], factory })],
  ['a page, through a scoped one', scoped, scoped(Page, { in: 'page', deps: [Field], factory })],
])('it is captive in %s', (_, bind, page) => {
  const bindings = [form, field(bind), page];
  expect(thrownBy(() => formOf(bindings).get(Page)).code).toBe('captive');
  expect(summary(thrownBy(() => verify(bindings, { scopes })).faults)).toEqual([
    expect.stringMatching(/^captive: .* Form$/),
  ]);
});
