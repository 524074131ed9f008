// @vitest-environment jsdom
// What a render that React dropped leaves behind, and who may have it.
import { act, cleanup, render as renderTree } from '@testing-library/react';
import {
  Component,
  startTransition,
  StrictMode,
  Suspense,
  use,
  useEffect,
  useId,
  useRef,
} from 'react';
import { createRoot } from 'react-dom/client';
import { inject, scoped, token, value } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [Title, Given, Data] = ['Title', 'Given', 'Data'].map((name) => token(name));
const render = (tree) => act(async () => renderTree(tree, { wrapper: StrictMode }));
const Text = ({ of }) => useService(of);
const Wait = ({ on }) => on && use(on);

async function until(condition) {
  for (let i = 0; i < 400 && !condition(); i++) await act(() => sleep(2));
}

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

describe.each([
  [
    'a provider',
    ({ title, children }) => (
      <ScopeProvider provide={[scoped(Title, { factory: () => title() })]}>
        <Text of={Title} />
        {children}
      </ScopeProvider>
    ),
  ],
  [
    'useOwned',
    function Owner({ title, children }) {
      return [useOwned(Title, [scoped(Title, { factory: () => title() })]), children];
    },
  ],
])("an abandoned page's instance from %s does not go to", (_, Layout) => {
  const never = <Wait key="" on={deferred().promise} />;
  const Page = ({ name = 'B', children }) => <Layout title={() => name}>{children}</Layout>;
  const makePage = (name) => (props) => <Layout title={() => name} {...props} />;
  const [PageA, PageB] = [makePage('A'), makePage('B')];

  test.each([
    [
      'a prop that is left out',
      <Page key="" name="A">
        {never}
      </Page>,
      <Page key="" />,
    ],
    ['another component', <PageA key="">{never}</PageA>, <PageB key="" />],
    [
      'another key',
      <Layout key="a" title={() => 'A'}>
        {never}
      </Layout>,
      <Layout key="b" title={() => 'B'} />,
    ],
    [
      'another prop',
      <Page key="" name="A">
        {never}
      </Page>,
      <Page key="" name="B" />,
    ],
  ])('%s', async (_, a, b) => {
    const app = (page) => (
      <ScopeProvider>
        <Suspense>{page}</Suspense>
      </ScopeProvider>
    );
    const view = await render(app('home'));
    await act(async () => startTransition(() => view.rerender(app(a))));
    expect(view.container.textContent).toBe('home');
    await act(async () => view.rerender(app(b)));
    expect(view.container.textContent).toBe('B');
  });
});

const endless = (hidden) =>
  new Proxy(
    {},
    {
      get: (_, name) => (name === 'hidden' ? hidden : undefined),
      ownKeys: () => ['next'],
      getOwnPropertyDescriptor: () => ({ value: endless(hidden), configurable: true }),
    },
  );

describe('a provider with an inline factory', () => {
  const never = <Wait on={deferred().promise} />;
  const titled = (text) => scoped(Title, { factory: () => text });
  const [A, B] = [() => <Text of={Title} />, () => <Text of={Title} />];
  const Greeting = ({ user, children }) => (
    <ScopeProvider provide={[titled(user.name)]}>
      <A />
      {children}
    </ScopeProvider>
  );
  const echo = (key) => [
    value(Given, 'A'),
    value(Data, 'B'),
    scoped(Title, { deps: [key], factory: String }),
  ];

  test.each([
    [
      'an object prop',
      <Greeting key="" user={{ name: 'A' }}>
        {never}
      </Greeting>,
      <Greeting key="" user={{ name: 'B' }}>
        <Wait />
      </Greeting>,
    ],
    [
      'its deps',
      <ScopeProvider key="" provide={echo(Given)}>
        <A />
        {never}
      </ScopeProvider>,
      <ScopeProvider key="" provide={echo(Data)}>
        <A />
        <Wait />
      </ScopeProvider>,
    ],
    [
      'its children',
      <ScopeProvider key="" provide={[titled('A')]}>
        <A />
        {never}
      </ScopeProvider>,
      <ScopeProvider key="" provide={[titled('B')]}>
        <B />
        <Wait />
      </ScopeProvider>,
    ],
  ])('does not get the scope of a dropped one that differs in %s', async (_, a, b) => {
    const view = await render(<Suspense>{a}</Suspense>);
    await act(async () => view.rerender(<Suspense>{b}</Suspense>));
    expect(view.container.textContent).toBe('B');
  });

  test.each([
    ['a string that resembles an id of useId', 'user_rita_1', 'user_rob_1', String],
    ['a URN', 'urn:report:1', 'urn:report:2', String],
    ['a date', new Date(1), new Date(2), (date) => `${+date}`],
    ['a URL', new URL('about:a'), new URL('about:b'), String],
    ['a query', new URLSearchParams('q=a'), new URLSearchParams('q=b'), String],
    ['a Map', new Map([['q', 'a']]), new Map([['q', 'b']]), (map) => map.get('q')],
    ['deep data', { a: { b: { c: { d: 1 } } } }, { a: { b: { c: { d: 2 } } } }, JSON.stringify],
    ['without end', endless('a'), endless('b'), (it) => it.hidden],
    ['a callback', () => 'a', () => 'b', (get) => get()],
  ])('does not get the scope of a dropped one whose prop is %s', async (_, a, b, show) => {
    const Page = ({ given }) => (
      <ScopeProvider provide={[scoped(Title, { factory: () => show(given) })]}>
        <Text of={Title} />
        {given === a && never}
      </ScopeProvider>
    );
    const app = (given) => (
      <Suspense>
        <Page given={given} />
      </Suspense>
    );
    const view = await render(app(a));
    await act(async () => view.rerender(app(b)));
    expect(view.container.textContent).toBe(show(b));
  });

  test('loads once, though a prop above it comes from useId or is made inline', async () => {
    const load = vi.fn(() => sleep(2).then(() => 'ready'));
    const Panel = () => (
      <ScopeProvider provide={[scoped(Data, { factory: () => load() })]}>
        <Text of={Data} />
      </ScopeProvider>
    );
    const Dialog = () => <Panel id={`title-${useId()}`} style={{ top: 0 }} onClose={() => {}} />;
    const view = await render(
      <Suspense>
        <Dialog />
      </Suspense>,
    );
    await until(() => view.container.textContent);
    expect([view.container.textContent, load.mock.calls.length]).toEqual(['ready', 1]);
  });
});

describe('a ref as a value', () => {
  test('that only looks like data gives a warning once an effect writes to it', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const Box = token('Box');
    const data = scoped(Data, { deps: [Box], factory: () => sleep(2).then(() => 'ready') });
    function Form() {
      const box = useRef({ element: null }).current;
      useEffect(() => void (box.element = 'filled'));
      return (
        <ScopeProvider provide={[value(Box, box), data]}>
          <Text of={Data} />
        </ScopeProvider>
      );
    }
    const view = await render(
      <Suspense>
        <Form />
      </Suspense>,
    );
    await until(() => view.container.textContent);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('value(Box)'));
  });

  test.each([
    ['a sibling', scoped(Data, { factory: () => 'ready' }), () => sleep(5)],
    ['an async service', scoped(Data, { factory: () => sleep(2).then(() => 'ready') }), () => {}],
  ])('is the one that gets the element, after %s has suspended', async (_, data, wait) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    let seen;
    const Reader = () => void (seen = useService(Title).ref);
    const promise = wait();
    function Form() {
      const ref = useRef(null);
      const title = scoped(Title, { factory: () => ({ ref: inject(Given) }) });
      return (
        <ScopeProvider provide={[value(Given, ref), title, data]}>
          <input ref={ref} />
          <Reader />
          <Text of={Data} />
          <Wait on={promise} />
        </ScopeProvider>
      );
    }
    const view = await render(
      <Suspense>
        <Form />
      </Suspense>,
    );
    await until(() => view.container.textContent === 'ready');
    expect(seen.current).toBeInstanceOf(HTMLInputElement);
    expect(seen.current).toBe(view.container.querySelector('input'));
  });
});

describe('a value that is new on each attempt', () => {
  const factory = vi.fn(() => sleep(1).then(() => 'ready'));
  const Form = ({ make }) => (
    <ScopeProvider provide={[value(Given, make()), scoped(Data, { factory })]}>
      <Text of={Data} />
    </ScopeProvider>
  );
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render = () =>
      this.state.error ? `${this.state.error.code} ${this.state.error.path}` : this.props.children;
  }
  const app = (make) => (
    <Boundary>
      <Suspense>
        <Form make={make} />
      </Suspense>
    </Boundary>
  );

  test('loads once if it is nested plain data', async () => {
    factory.mockClear();
    const warn = vi.spyOn(console, 'warn');
    const view = await render(app(() => ({ tags: ['a'], range: { from: 1 } })));
    await until(() => view.container.textContent);
    expect([view.container.textContent, factory.mock.calls.length, warn.mock.calls]).toEqual([
      'ready',
      1,
      [],
    ]);
  });

  test.each([
    ['a function', () => () => {}],
    ['a class instance', () => new Date(0)],
    ['a random number', Math.random],
  ])('settles on the first mount if it is %s', async (_, make) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    const view = await render(app(make));
    await until(() => view.container.textContent);
    expect(view.container.textContent).toBe('ready');
  });

  test('settles on the real scheduler too, where quick loads overtake a throttled commit', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
    const host = document.createElement('div');
    const root = createRoot(host);
    root.render(app(() => new Date(0)));
    await vi.waitUntil(() => host.textContent, { timeout: 20_000 });
    expect(host.textContent).toBe('ready');
    root.unmount();
  });

  test('stops with an error that names the key if it begins in an update', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const view = await render(app(() => 1));
    await until(() => view.container.textContent);
    await act(async () => startTransition(() => view.rerender(app(() => new Date(0)))));
    await until(() => view.container.textContent !== 'ready');
    expect(view.container.textContent).toBe('limit Given');
  });
});

describe('a clock that jumps', () => {
  test.each([
    ['at once', () => act(async () => void vi.advanceTimersByTime(3_600_000))],
    ['with microtasks in between', () => act(() => vi.advanceTimersByTimeAsync(3_600_000))],
  ])('%s does not take the scope from a render that waits for a load', async (_, jump) => {
    vi.useFakeTimers();
    const loading = deferred();
    const [factory, dispose] = [vi.fn(() => loading.promise), vi.fn()];
    const view = await render(
      <Suspense>
        <ScopeProvider
          provide={[scoped(Title, { factory: () => 'A', dispose }), scoped(Data, { factory })]}
        >
          <Text of={Title} />
          <Text of={Data} />
        </ScopeProvider>
      </Suspense>,
    );
    for (let i = 0; i < 3; i++) await jump();
    await act(async () => loading.resolve('B'));
    expect([view.container.textContent, factory.mock.calls.length, dispose.mock.calls]).toEqual([
      'AB',
      1,
      [],
    ]);
  });

  test("and a fake queueMicrotask, as Jest's, leave nothing stuck", async () => {
    const dispose = vi.fn();
    const tree = (
      <ScopeProvider provide={[scoped(Title, { factory: () => 'A', dispose, eager: true })]} />
    );
    vi.useFakeTimers({ toFake: ['queueMicrotask', 'setTimeout'] });
    renderTree(tree).unmount();
    vi.useRealTimers();
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
    const root = createRoot(document.createElement('div'));
    root.render(tree);
    await sleep(20);
    root.unmount();
    await vi.waitFor(() => expect(dispose).toHaveBeenCalledTimes(2));
  });
});
