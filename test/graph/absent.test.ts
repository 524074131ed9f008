import { alias, all, createContainer, current, inject, keyed, lazy, optional } from 'scopewell';
import { promised, runInScope, scoped, singleton, token, value, verify } from 'scopewell';
import { describe, expect, test } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

const [Field, Alias, User] = ['Field', 'Alias', 'User'].map((name) => token(name));

describe('optional of a key that is bound in a named scope', () => {
  const Form = tracked('Form');
  const form = [scoped(Form, { in: 'form' }), alias(Alias, Form)];
  const field = (bind) => bind(Field, { deps: [optional(Form)], factory: (it) => ({ it }) });

  test.each([Form, Alias])('is undefined outside such a scope', (key) => {
    const page = createContainer(form).createScope({ name: 'page' });
    expect([page.get(optional(key)), page.parent.get(optional(key))]).toEqual([
      undefined,
      undefined,
    ]);
    expect(page.createScope({ name: 'form' }).get(optional(key))).toBeInstanceOf(Form);
  });

  test('passes verify', () => {
    const scopes = [
      { name: 'page', uses: [Field] },
      { name: 'form', uses: [Field] },
    ];
    expect(verify([form, field(scoped)], { scopes })).toEqual([]);
  });

  test('is still a captive in a singleton, which could never get one', () => {
    const scope = createContainer([form, field(singleton)]).createScope({ name: 'form' });
    expect(thrownBy(() => scope.get(Field)).code).toBe('captive');
  });
});

test('current(optional(key)) is undefined outside any scope', () => {
  const container = createContainer([]);
  const read = container.get(current(optional(User)));
  const request = container.createScope({ provide: [value(User, 'Ann')] });
  expect([read(), runInScope(request, read)]).toEqual([undefined, 'Ann']);
});

describe("a disposer's first call of a lazy function", () => {
  const Log = tracked('Log');

  function formWith(dependency, log = singleton(Log)) {
    const got = [];
    const container = createContainer([
      log,
      alias(Alias, Log),
      scoped(Field, { factory: () => inject(dependency), dispose: (get) => got.push(get('log')) }),
    ]);
    const form = container.createScope();
    form.get(Field);
    return { got, container, form };
  }

  test.each([
    ['a key', lazy(Log)],
    ['an alias', lazy(Alias)],
    ['optional', lazy(optional(Log))],
    ['all', lazy(all(Log))],
    ['promised', lazy(promised(Log))],
    ['keyed', keyed({ log: Log })],
  ])('gives a singleton whose owner is open, for %s', async (_, dependency) => {
    const { got, container, form } = formWith(dependency);
    await form.dispose();
    expect([await got[0]].flat()[0]).toBe(container.get(Log));
  });

  test('gives one that is already built while the container is disposed too', async () => {
    const { got, container } = formWith(lazy(Log));
    const log = container.get(Log);
    await container.dispose();
    expect(got[0]).toBe(log);
  });

  test('builds nothing in a scope that is being disposed', async () => {
    const disposed = { errors: [{ code: 'disposed' }] };
    await expect(formWith(lazy(Log), scoped(Log)).form.dispose()).rejects.toMatchObject(disposed);
    await expect(formWith(lazy(Log)).container.dispose()).rejects.toMatchObject(disposed);
  });
});
