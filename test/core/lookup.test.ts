import { createContainer, scoped, singleton, token, transient, value } from 'scopewell';
import { expect, test } from 'vitest';
import { tracked } from '../support/helpers.ts';

const [A, B, C] = ['A', 'B', 'C'].map((name) => tracked(name));
const Name = token('Name');

test('a singleton is shared, a scoped service is per scope and a transient is always new', () => {
  const container = createContainer([singleton(A), scoped(B), transient(C)]);
  const [one, two] = [container.createScope(), container.createScope()];
  expect(one.get(A)).toBe(two.get(A));
  expect(one.get(B)).toBe(one.get(B));
  expect(one.get(B)).not.toBe(two.get(B));
  expect(one.get(B)).not.toBe(one.createScope().get(B));
  expect(one.get(C)).not.toBe(one.get(C));
});

test.each([0, 1, 2, 3, 4, 9])('a class and a factory get their %i deps in order', (count) => {
  const keys = Array.from({ length: count }, (_, i) => token(`K${i}`));
  const container = createContainer([
    keys.map((key, i) => value(key, i)),
    singleton(A, { deps: keys }),
    singleton(Name, { deps: keys, factory: (...args) => args }),
  ]);
  expect(container.get(A).deps).toEqual([...keys.keys()]);
  expect(container.get(Name)).toEqual([...keys.keys()]);
});

test('`in` gives one instance per nearest scope of that name', () => {
  const container = createContainer([
    scoped(A, { in: 'page' }),
    scoped(B, { in: ['page', 'dialog'] }),
  ]);
  const page = container.createScope({ name: 'page' });
  const dialog = page.createScope({ name: 'dialog' });
  expect(dialog.get(A)).toBe(page.get(A));
  expect(dialog.createScope().get(B)).toBe(dialog.get(B));
  expect(dialog.get(B)).not.toBe(page.get(B));
  expect(dialog.createScope({ name: 'page' }).get(A)).not.toBe(page.get(A));
});

test('two forms that list one page binding share its instance', () => {
  const provide = [scoped(A, { in: 'page' })];
  const page = createContainer([]).createScope({ name: 'page' });
  expect(page.createScope({ provide }).get(A)).toBe(page.createScope({ provide }).get(A));
});

test('many scoped services in one scope stay apart', () => {
  const keys = Array.from({ length: 100 }, (_, i) => token(`K${i}`));
  const scope = createContainer(
    keys.map((key, i) => scoped(key, { factory: () => ({ i }) })),
  ).createScope();
  const first = keys.map((key) => scope.get(key));
  expect(first.map(({ i }) => i)).toEqual([...keys.keys()]);
  expect(keys.every((key, i) => scope.get(key) === first[i])).toBe(true);
});

test('the nearest binding wins, and within a list the last', () => {
  const container = createContainer([
    value(Name, 'first'),
    [[value(Name, 'last')], false, null, undefined],
  ]);
  const child = container.createScope({ provide: [value(Name, 'child')] });
  expect(
    [container, container.createScope(), child.createScope()].map((scope) => scope.get(Name)),
  ).toEqual(['last', 'last', 'child']);
});

test('an override counts also after the binding that needs it has been used', () => {
  const container = createContainer([value(Name, 'root'), scoped(A, { deps: [Name] })]);
  expect(container.createScope().get(A).deps).toEqual(['root']);
  expect(container.createScope({ provide: [value(Name, 'child')] }).get(A).deps).toEqual(['child']);
  expect(container.createScope().get(A).deps).toEqual(['root']);
});

test('dependencies resolve from the owner, whoever asks first', () => {
  const container = createContainer([
    value(Name, 'root'),
    singleton(A, { deps: [Name] }),
    scoped(B, { in: 'page', deps: [Name] }),
  ]);
  const form = container
    .createScope({ name: 'page', provide: [value(Name, 'page')] })
    .createScope({ provide: [value(Name, 'form')] });
  expect([form.get(A).deps, form.get(B).deps]).toEqual([['root'], ['page']]);
});

test("a child's singleton may take that scope's scoped services", () => {
  const page = createContainer([scoped(B)]).createScope({ provide: [singleton(A, { deps: [B] })] });
  expect(page.createScope().get(A).deps[0]).toBe(page.get(B));
});

test('a transient may be built twice on one path, for different scopes', () => {
  const container = createContainer([
    transient(A, { deps: [Name] }),
    value(Name, 'root'),
    singleton(B, { deps: [A] }),
  ]);
  const child = container.createScope({
    provide: [scoped(Name, { deps: [B], factory: (b) => b })],
  });
  expect(child.get(A).deps[0].deps[0].deps).toEqual(['root']);
});

test('two containers from the same bindings share nothing', () => {
  const bindings = [singleton(A)];
  expect(createContainer(bindings).get(A)).not.toBe(createContainer(bindings).get(A));
});

test('keys match by identity, and nothing is registered implicitly', () => {
  class Sub extends A {}
  const scope = createContainer([value(Name, 1), singleton(A)]).createScope({
    provide: [scoped(B)],
  });
  expect([Name, A, B, token('Name'), Sub, C].map((key) => scope.has(key))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(() => scope.get(Sub)).toThrow('Sub has no binding');
});

test.each([undefined, null, 0, '', false])('%j is a value and a result like any other', (falsy) => {
  let runs = 0;
  const container = createContainer([
    value(Name, falsy),
    singleton(A, { factory: () => (runs++, falsy) }),
  ]);
  expect([container.get(Name), container.get(A), container.get(A), runs]).toEqual([
    falsy,
    falsy,
    falsy,
    1,
  ]);
});

test('changing a list afterwards changes no binding', () => {
  const deps = [Name];
  const bindings = [value(Name, 1), singleton(A, { deps })];
  const container = createContainer(bindings);
  deps.length = bindings.length = 0;
  expect(container.get(A).deps).toEqual([1]);
});

test('a scope knows its name and its parent', () => {
  const container = createContainer([]);
  const page = container.createScope({ name: 'page' });
  expect([page.name, container.name, container.parent]).toEqual(['page', undefined, undefined]);
  expect(page.parent).toBe(container);
});

test('keys that collide in a table each find their own binding, also around a failed one', async () => {
  const keys = Array.from({ length: 640 }, (_, i) => token(`K${i}`)).filter((_, i) => i % 64 === 0);
  const runs = [];
  const factory = (i) => async () => {
    if (runs.push(i) <= keys.length && i % 3 === 0) throw new Error('once');
    return i;
  };
  const scope = createContainer(
    keys.map((key, i) => scoped(key, { factory: factory(i) })),
  ).createScope();
  await Promise.allSettled(keys.map((key) => scope.getAsync(key)));
  expect(await Promise.all(keys.map((key) => scope.getAsync(key)))).toEqual([...keys.keys()]);
  expect(runs.slice(keys.length)).toEqual([0, 3, 6, 9]);
});
