/** @jest-environment jsdom */
const { act, render, screen } = require('@testing-library/react');
const { createElement: h, useEffect } = require('react');
const { createContainer, inject, scopeFamily, service, singleton } = require('scopewell');
const { FamilyProvider, useAction, useService } = require('scopewell/react');
const { createTestScope, fake } = require('scopewell/testing');

class Api {
  static binding = singleton(this);
  #name = 'real';
  load() {
    return this.#name;
  }
  get name() {
    return this.#name;
  }
  save() {}
}
const Mailer = service('Mailer', () => ({ load: () => 'real' }));
const container = createContainer([]);

let fixture;
afterEach(async () => {
  await fixture.dispose();
  jest.useRealTimers();
});

function fakeOf(key, members) {
  fixture = createTestScope(container, { overrides: [fake(key, members)] });
  return container.get(key);
}

/** The message of a matcher that fails, without its colours. */
function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    if (!error.matcherResult) throw error;
    return require('node:util').stripVTControlCharacters(error.message);
  }
  throw new Error('The matcher passed.');
}

describe.each([
  ['a class', Api],
  ['a service', Mailer],
])('the fake of %s', (_, key) => {
  let load, it;
  beforeEach(() => {
    load = jest.fn(() => 'fake');
    it = fakeOf(key, { load, limit: 3 });
  });

  test('passes matchers', async () => {
    expect(it).toBe(it);
    expect({ it }).toEqual({ it: { load, limit: 3 } });
    expect({ it }).toStrictEqual({ it });
    expect(it).toMatchObject({ limit: 3 });
    expect({ load, limit: 3 }).toMatchObject(it);
    expect(it).toEqual(expect.objectContaining({ load: expect.any(Function) }));
    expect([it]).toContainEqual(it);
    expect(new Map([[1, it]])).toEqual(new Map([[1, it]]));
    expect(it).toHaveProperty('limit', 3);
    expect(it).not.toEqual({ other: 1 });
    await expect(Promise.resolve(it)).resolves.toBe(it);
  });

  test('records its calls, and may be the argument of another call', () => {
    const send = jest.fn((given) => given);
    send(it).load('7');
    expect(it.load).toHaveBeenCalledWith('7');
    expect(send).toHaveBeenCalledWith(it);
    expect(send).toHaveBeenCalledWith(expect.objectContaining({ limit: 3 }));
    expect(send).toHaveReturnedWith(it);
  });

  test.each(
    Object.entries({
      toBe: () => expect(it).toBe({}),
      toBeNull: () => expect(it).toBeNull(),
      toEqual: () => expect(it).toEqual({ load, limit: 4 }),
      'toEqual, with other members': () => expect(it).toEqual({ other: 4 }),
      'toEqual, nested': () => expect({ it }).toEqual({ it: { other: 4 } }),
      'toEqual, as the expected': () => expect({ other: 4 }).toEqual(it),
      toStrictEqual: () => expect(it).toStrictEqual({ other: 4 }),
      toMatchObject: () => expect(it).toMatchObject({ limit: 4 }),
      'toMatchObject, with other members': () => expect(it).toMatchObject({ limit: 4, other: 4 }),
      toContain: () => expect([it]).toContain(1),
      toHaveBeenCalledWith() {
        load(it);
        expect(load).toHaveBeenCalledWith({ other: 4 });
      },
    }),
  )('shows its members when %s fails', (_, assertion) => {
    expect(failureOf(assertion)).toMatch(/"limit": 3/);
  });

  test('can be spied on and restored', () => {
    const own = () => 'own';
    it.load = own;
    const spy = jest.spyOn(it, 'load').mockReturnValue('spied');
    expect(container.get(key).load('7')).toBe('spied');
    expect(spy).toHaveBeenCalledWith('7');
    spy.mockRestore();
    expect(it.load).toBe(own);
  });

  test('names a member that it lacks, also to a spy', () => {
    expect(() => it.save()).toThrow(/The fake of \w+ has no member "save"/);
    expect(() => jest.spyOn(it, 'save')).toThrow(/The fake of \w+ has no member "save"/);
  });
});

test('a fake has a snapshot', () => {
  expect(fakeOf(Api, { load: jest.fn() })).toMatchInlineSnapshot(`
{
  "load": [MockFunction],
}
`);
});

test('an instance of a class as a fake can be spied on and restored', () => {
  class FakeApi {
    #text = 'own';
    load() {
      return this.#text;
    }
  }
  const api = fakeOf(Api, new FakeApi());
  const spy = jest.spyOn(api, 'load');
  expect(api.load('7')).toBe('own');
  expect(api.load).toHaveBeenCalledWith('7');
  spy.mockRestore();
  expect([api.load(), jest.isMockFunction(api.load)]).toEqual(['own', false]);
});

test.each([
  ['modern', {}],
  ['legacy', { legacyFakeTimers: true }],
])('a fixture of the container works and ends under %s fake timers', async (_, options) => {
  jest.useFakeTimers(options);
  const events = [];
  const Note = service('Note', () => inject(Api).load(), {
    in: 'page',
    dispose: () => events.push('dispose'),
  });
  const pages = scopeFamily(container, () => ({ name: 'page' }), { keepFor: 60_000 });
  function Page() {
    const save = useAction(() => new Promise((resolve) => setTimeout(resolve, 60_000)));
    useEffect(() => () => void events.push('clean up'), []);
    return h('button', { onClick: save }, useService(Note));
  }
  const error = jest.spyOn(console, 'error');
  fakeOf(Api, { load: jest.fn(() => new Promise((resolve) => setTimeout(resolve, 500, 'Late'))) });

  render(h(FamilyProvider, { family: pages, id: '7', fallback: 'Loading' }, h(Page)));
  const button = await screen.findByText('Late');
  act(() => button.click());
  await fixture.dispose();

  expect([events, pages.ids(), container.get(Api).load()]).toEqual([
    ['clean up', 'dispose'],
    [],
    'real',
  ]);
  expect(error).not.toHaveBeenCalled();
  error.mockRestore();
});
