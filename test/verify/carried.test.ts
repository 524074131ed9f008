// Keys that carry their binding, `fromParent` and `lazy(() => Key)`, checked without building.
import { createContainer, current, decorate, fromParent, lazy, optional, scoped } from 'scopewell';
import { singleton, token, value, verify } from 'scopewell';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../support/helpers.ts';
import { summary } from './summary.ts';

const Id = token('Id');
const pageAndForm = [{ name: 'page', scopes: [{ name: 'form', values: [Id] }] }];
const faultsOf = (bindings, scopes) => summary(thrownBy(() => verify(bindings, { scopes })).faults);

class Draft {
  static binding = scoped(this, { in: 'form', deps: [Id] });
}
class Page {}

describe('a binding that its key carries', () => {
  test('is checked once a service needs it or a scope uses it', () => {
    const Title = token('Title', (key) => scoped(key, { deps: [Draft], factory: String }));
    expect(verify([], { scopes: [{ name: 'form', values: [Id], uses: [Title] }] })).toEqual([]);
    expect(faultsOf([], [{ name: 'form', uses: [Title] }])).toEqual(['missing: Draft Id']);
    expect(faultsOf([scoped(Page, { deps: [Draft] })], [{ name: 'form' }])).toEqual([
      'missing: Draft Id',
    ]);
  });

  test('gives the faults that it would give if it were listed', () => {
    for (const [bindings, scopes] of [
      [[scoped(Page, { in: 'page', deps: [Draft] })], pageAndForm],
      [[singleton(Page, { deps: [Draft] })], pageAndForm],
      [[], [{ ...pageAndForm[0], uses: [Draft] }]],
      [[], [{ name: 'from', uses: [Draft] }]],
      [[singleton(Page, { deps: [current(Draft)] })], [{ name: 'form' }]],
      [[decorate(Draft, (draft) => draft)], [{ name: 'form', uses: [Draft] }]],
    ]) {
      const messageOf = (list) => thrownBy(() => verify(list, { scopes })).message;
      expect(messageOf(bindings)).toBe(messageOf([Draft.binding, bindings]));
    }
  });

  test('is left alone where it is overridden, whatever the container has looked up before', () => {
    const container = createContainer([]);
    container.has(Draft);
    const scopes = [{ provide: [value(Draft, {})], uses: [Draft] }];
    expect(verify(container, { scopes })).toEqual([]);
  });

  test('is not taken by a subclass', () => {
    class Copy extends Draft {}
    expect(faultsOf([], [{ name: 'form', values: [Id], uses: [Copy] }])).toEqual(['missing: Copy']);
  });
});

describe('fromParent', () => {
  test('lets a service take its own key from above, which is no cycle', () => {
    const tree = [scoped(Page, { deps: [fromParent(optional(Page))] })];
    expect(verify(tree, { scopes: [{ uses: [Page], scopes: [{ uses: [Page] }] }] })).toEqual([]);
  });

  test('fails at the top of a tree as resolving does', () => {
    const bindings = [scoped(Id, { factory: String }), scoped(Page, { deps: [fromParent(Id)] })];
    expect(verify(bindings, { scopes: [{ scopes: [{ uses: [Page] }] }] })).toEqual([]);
    const { faults } = thrownBy(() => verify(bindings, { scopes: [{ uses: [Page] }] }));
    const real = thrownBy(() => createContainer(bindings).createScope().get(Page));
    expect(faults).toMatchObject([{ code: 'no-scope', message: real.message }]);
  });

  test('does not see what its own scope binds, and is not warned of for that', () => {
    const bindings = [scoped(Page, { in: 'page', deps: [fromParent(Id)] })];
    const scopes = [{ name: 'page', values: [Id], scopes: [{ values: [Id] }] }];
    expect(faultsOf(bindings, scopes)).toEqual(['missing: Page Id']);
    expect(verify([value(Id, ''), bindings], { scopes })).toEqual([]);
  });
});

test('lazy(() => Key) is followed to a key that is defined later, and closes no cycle', () => {
  const bindings = [singleton(Page, { deps: [lazy(() => Later)] })];
  class Later {}
  expect(faultsOf(bindings)).toEqual(['missing: Page Later']);
  expect(verify([bindings, singleton(Later, { deps: [Page] })])).toEqual([]);
});
