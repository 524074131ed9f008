// A scope that is often asked for classes remembers their values. Nothing of that may show.
import {
  alias,
  createContainer,
  inject,
  lazy,
  scoped,
  singleton,
  transient,
  value,
} from 'scopewell';
import { expect, test, vi } from 'vitest';
import { collectGarbage, sleep, thrownBy, tracked } from '../support/helpers.ts';

const [Db, Store, Form] = ['Db', 'Store', 'Form'].map((name) => tracked(name));

/** The different values that many lookups give. */
const often = (scope, key) => [...new Set(Array.from({ length: 100 }, () => scope.get(key)))];

test('each scope keeps giving its own instance, and the one that overrides', () => {
  const container = createContainer([singleton(Db), scoped(Form)]);
  const page = container.createScope();
  const [db, form] = [page.get(Db), page.get(Form)];
  expect([...often(page, Db), ...often(page, Form)]).toEqual([db, form]);
  const inner = page.createScope({ provide: [value(Db, 'fake')] });
  expect(often(inner, Db)).toEqual(['fake']);
  expect(often(inner, Form)).toHaveLength(1);
  expect(inner.get(Form)).not.toBe(form);
  expect(page.get(Db)).toBe(db);
});

test.each([undefined, null, 0, false])('a value of %s stays what it is', (nothing) => {
  expect(often(createContainer([value(Db, nothing)]), Db)).toEqual([nothing]);
});

test('a transient is new each time, also behind an alias', () => {
  const container = createContainer([singleton(Form), transient(Db), alias(Store, Db)]);
  often(container, Form);
  expect(often(container, Db)).toHaveLength(100);
  expect(often(container, Store)).toHaveLength(100);
});

test('a service that is loading is refused each time, and then given', async () => {
  const container = createContainer([
    singleton(Form),
    singleton(Db, { factory: async () => 'loaded' }),
  ]);
  often(container, Form);
  for (let i = 0; i < 3; i++) expect(thrownBy(() => container.get(Db)).code).toBe('async');
  await sleep();
  expect(often(container, Db)).toEqual(['loaded']);
});

test('a scope refuses as soon as the disposal of its parent begins', async () => {
  const container = createContainer([singleton(Db)]);
  const page = container.createScope();
  often(page, Db);
  const codes = [];
  page.signal.addEventListener('abort', () => codes.push(thrownBy(() => page.get(Db)).code));
  await container.dispose();
  expect([...codes, thrownBy(() => page.get(Db)).code]).toEqual(['disposed', 'disposed']);
});

test('a disposed scope lets go of what it was often asked for', async () => {
  const scope = createContainer([scoped(Form)]).createScope();
  const form = new WeakRef(often(scope, Form)[0]);
  await scope.dispose();
  await collectGarbage();
  expect([scope.disposed, form.deref()]).toEqual([true, undefined]);
});

test('what a factory gets is still its dependency, and so outlasts it', async () => {
  const log = [];
  const scope = createContainer([
    scoped(Db, { class: tracked('Db', log) }),
    scoped(Store, { factory: () => ({ db: inject(lazy(Db)) }) }),
    scoped(Form, { factory: () => new (tracked('Form', log))(scope.get(Store)) }),
  ]).createScope();
  often(scope, Store);
  scope.get(Form).deps[0].db();
  await scope.dispose();
  expect(log).toEqual(['+Form', '+Db', '-Form', '-Db']);
});

test('a service that was built but not started starts once, however often it is asked for', () => {
  const start = vi.fn();
  const container = createContainer([
    singleton(Form),
    singleton(Db, { start }),
    singleton(Store, { deps: [Db], factory: () => JSON.parse('') }),
  ]);
  often(container, Form);
  expect(() => container.get(Store)).toThrow(SyntaxError);
  expect(start).not.toHaveBeenCalled();
  often(container, Db);
  expect(start).toHaveBeenCalledOnce();
});
