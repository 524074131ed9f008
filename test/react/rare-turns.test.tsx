// @vitest-environment jsdom
// Cases that an app seldom meets, and that no other test tells apart from a mistake.
import { act, cleanup, render } from '@testing-library/react';
import { Suspense, use } from 'react';
import { createContainer, hold, scoped, singleton, token, value } from 'scopewell';
import { ScopeProvider, useScope, useService } from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

afterEach(cleanup);

const [A, B] = [token('A'), token('B')];
const Use = ({ of }) => void useService(of);
const mount = (tree) => act(async () => render(tree));

describe('a render that replaces one which has suspended', () => {
  const lasting = scoped(A, { factory: () => 'a' });
  const inline = () => [lasting, scoped(B, { factory: () => 'b' })];

  /** Whether the second of two attempts is given the scope of the first. */
  async function isAdopted(first, second) {
    const [load, scopes] = [deferred(), new Set()];
    const Wait = () => void (scopes.add(useScope()), use(load.promise));
    const Page = ({ providing = () => [lasting] }) => (
      <ScopeProvider provide={providing()}>
        <Wait />
      </ScopeProvider>
    );
    const app = (page) => (
      <ScopeProvider>
        <Suspense>{page(Page)}</Suspense>
      </ScopeProvider>
    );
    const view = await mount(app(first));
    await act(async () => view.rerender(app(second)));
    await act(async () => load.resolve());
    return scopes.size === 1;
  }

  const One = ({ children }) => children;
  const Other = ({ children }) => children;

  test('has a scope of its own under another key or type of component', async () => {
    const under = (Type, key) => (Page) => (
      <Type key={key}>
        <Page />
      </Type>
    );
    expect(await isAdopted(under(One, 1), under(One, 1))).toBe(true);
    expect(await isAdopted(under(One, 1), under(One, 2))).toBe(false);
    expect(await isAdopted(under(One, 1), under(Other, 1))).toBe(false);
  });

  test.for([
    ['a date', (n) => new Date(n)],
    ['a URL', (n) => new URL(`https://example.com/${n}`)],
    ['a query', (n) => new URLSearchParams({ n })],
    ['a map', (n) => new Map([['n', n]])],
    ['a set', (n) => new Set([n])],
    ['an element', (n) => (n === 1 ? <One /> : <Other />)],
    ['an object or a number', (n) => (n === 1 ? {} : n)],
    ['a number or an object', (n) => (n === 1 ? n : {})],
  ])('goes by %s in the props above an inline factory', async ([, make]) => {
    const given = (n) => (Page) => <Page providing={inline} other={make(n)} />;
    expect(await isAdopted(given(1), given(1))).toBe(true);
    expect(await isAdopted(given(1), given(2))).toBe(false);
  });

  test('pays no heed to props if no binding has an inline function', async () => {
    const given = (n) => (Page) => <Page other={n} />;
    expect(await isAdopted(given(1), given(2))).toBe(true);
  });
});

test('each binding of a retry runs its own inline start', async () => {
  const [load, log] = [deferred(), []];
  const Wait = () => void use(load.promise);
  const Page = () => (
    <ScopeProvider
      provide={[A, B].map((key) =>
        scoped(key, { factory: Object, start: () => void log.push(key.name) }),
      )}
    >
      <Use of={B} />
      <Wait />
    </ScopeProvider>
  );
  await mount(
    <Suspense>
      <Page />
    </Suspense>,
  );
  await act(async () => load.resolve());
  expect(log).toEqual(['B']);
});

describe('a provider that renders again', () => {
  async function scopesOf(before, between, after = before) {
    const scopes = new Set();
    const Note = () => void scopes.add(useScope());
    const app = (props) => (
      <ScopeProvider {...props}>
        <Note />
      </ScopeProvider>
    );
    const view = await mount(app(before));
    await act(async () => between([...scopes][0]));
    await act(async () => view.rerender(app(after)));
    return [...scopes].map(({ disposed }) => disposed);
  }

  test('replaces its scope if a binding has another lifetime', async () => {
    const [before, after] = [scoped, singleton].map((bind) => ({
      provide: [bind(A, { factory: Object })],
    }));
    expect(await scopesOf(before, () => {}, after)).toEqual([true, false]);
  });

  test('replaces a scope that was disposed by hand, but not one that its signal has ended', async () => {
    const controller = new AbortController();
    const props = { signal: controller.signal };
    expect(await scopesOf({}, (scope) => scope.dispose())).toEqual([true, false]);
    expect(await scopesOf(props, (scope) => scope.dispose())).toEqual([true, false]);
    expect(await scopesOf(props, () => controller.abort())).toEqual([true]);
  });
});

test('the provider above gets what an onError throws, and not what that was given', async () => {
  const onError = vi.fn();
  const fail = (message) => () => {
    throw new Error(message);
  };
  await mount(
    <ScopeProvider onError={onError}>
      <ScopeProvider
        provide={[scoped(A, { factory: Object, start: fail('start') })]}
        onError={fail('onError')}
      >
        <Use of={A} />
      </ScopeProvider>
    </ScopeProvider>,
  );
  expect(onError.mock.calls).toEqual([[new Error('onError')]]);
});

test('a page does not wait for the disposers of one in another React root', async () => {
  const [closing, start] = [deferred(), vi.fn()];
  const container = createContainer([
    scoped(A, { factory: () => ({}), start, dispose: () => closing.promise }),
  ]);
  const page = (
    <ScopeProvider container={container} name="page" provide={[value(B, 1)]}>
      <Use of={A} />
    </ScopeProvider>
  );
  (await mount(page)).unmount();
  await mount(page);
  expect(start).toHaveBeenCalledTimes(2);
  closing.resolve();
});

describe('while a hold keeps a scope that its provider has left', () => {
  function setUp() {
    const [load, started, shown] = [deferred(), [], {}];
    const container = createContainer([
      scoped(A, { deps: [B], factory: (id) => id, start: (id) => void started.push(id) }),
    ]);
    function Page() {
      shown.scope = useScope();
      return useService(A) === 'slow' && use(load.promise);
    }
    const provider = (id, content = <Page />) => (
      <ScopeProvider provide={[value(B, id)]}>{content}</ScopeProvider>
    );
    const app = (page) => (
      <ScopeProvider container={container}>
        <Suspense>{page}</Suspense>
      </ScopeProvider>
    );
    return { load, started, shown, Page, provider, app };
  }

  test('the next one starts as soon as hidden components have let go of the old', async () => {
    const { load, started, shown, Page, provider, app } = setUp();
    const content = (
      <Suspense>
        <Page />
      </Suspense>
    );
    const view = await mount(app(provider('first', content)));
    using _held = hold(shown.scope);
    await act(async () => view.rerender(app(provider('slow', content))));
    expect(started).toEqual(['first']);
    await act(async () => load.resolve());
    await act(() => sleep(100));
    expect(started).toEqual(['first', 'slow']);
  });

  test('no later render takes it, although a dropped render still waits at that place', async () => {
    const { shown, provider, app } = setUp();
    const view = await mount(app(provider('slow')));
    await act(async () => view.rerender(app(provider('quick'))));
    const { scope } = shown;
    using _held = hold(scope);
    await act(async () => view.rerender(app(provider('other'))));
    await act(async () => view.rerender(app(provider('quick'))));
    expect(shown.scope === scope).toBe(false);
  });
});
