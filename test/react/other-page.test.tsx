// @vitest-environment jsdom
// A scope never serves a render that asked for other bindings.
import { makeAutoObservable, autorun } from 'mobx';
import { createContext, Suspense, use, useContext, useState, startTransition } from 'react';
import { createContainer, current, decorate, inject, intercept, lazy, optional } from 'scopewell';
import { scoped, singleton, token, value } from 'scopewell';
import { latest, ScopeProvider, useAction, useOwned, useScope, useService } from 'scopewell/react';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, thrownBy, tracked } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
afterEach(() => void vi.unstubAllEnvs());

const [Initial, Editor, Api, Id] = ['Initial', 'Editor', 'Api', 'Id'].map((name) => token(name));
const Show = ({ of }) => String(useService(of));

describe('a transition that suspends, and is abandoned for another at the same place', () => {
  /** The id comes from a hook, as a route's parameter does, so no prop shows it. */
  async function navigate(providing, bindings, ids = ['a', 'b']) {
    const root = createRealRoot();
    const load = deferred();
    const container = createContainer([bindings]);
    const Param = createContext();
    let reached;
    const Wait = () => void ((reached = useContext(Param)), use(load.promise));
    const Page = () => (
      <ScopeProvider container={container} provide={providing(useContext(Param))}>
        <Show of={Editor} />
        <Wait />
      </ScopeProvider>
    );
    let go;
    function Router() {
      const [id, setId] = useState();
      go = setId;
      return <Param value={id}>{id && <Page />}</Param>;
    }
    await root.render(
      <Suspense>
        <Router />
      </Suspense>,
    );
    for (const id of ids) {
      startTransition(() => go(id));
      await until(() => expect(reached).toBe(id));
    }
    load.resolve();
    return root;
  }

  test('does not show what a service has read from latest', async () => {
    const editor = scoped(Editor, { factory: () => inject(Initial).current.id });
    const { shows } = await navigate((id) => [latest(Initial, { id, onSaved() {} })], editor);
    await shows('b');
  });

  test('loads once if no service has read latest yet', async () => {
    const factory = vi.fn(async (initial) => ({ toString: () => 'loaded', initial }));
    const editor = scoped(Editor, { deps: [Initial], factory });
    const { shows } = await navigate((id) => [latest(Initial, id)], editor, ['a', 'b', 'c', 'd']);
    await shows('loaded');
    expect(factory).toHaveBeenCalledOnce();
    expect(factory.mock.calls[0][0].current).toBe('d');
  });

  test('loads once if what was read stays equal, inline functions and all', async () => {
    const factory = vi.fn(async (initial) => initial.current.day.getFullYear());
    const providing = () => [
      latest(Initial, { day: new Date(2020, 5), onSaved() {}, icon: <i /> }),
    ];
    const { shows } = await navigate(providing, scoped(Editor, { deps: [Initial], factory }), [
      'a',
    ]);
    await shows('2020');
    expect(factory).toHaveBeenCalledOnce();
  });

  test('runs the inline start and dispose of the page that is shown', async () => {
    const log = [];
    const providing = (id) => [
      scoped(Editor, {
        class: tracked('Room'),
        start: () => void log.push(`join ${id}`),
        dispose: () => log.push(`leave ${id}`),
      }),
    ];
    const { render } = await navigate(providing);
    await until(() => expect(log).toEqual(['join b']));
    await render(null);
    expect(log).toEqual(['join b', 'leave b']);
  });

  test('does not get the bindings that a module made for the other page', async () => {
    const of = (id) => [scoped(Editor, { factory: () => id })];
    const byId = { a: of('a'), b: of('b') };
    const { shows } = await navigate((id) => byId[id]);
    await shows('b');
  });
});

describe.each(['development', 'production'])('in %s', (mode) => {
  const container = createContainer([scoped(Api, { factory: () => ({ get: () => 'secret' }) })]);

  async function replaces(before, after) {
    vi.stubEnv('NODE_ENV', mode);
    const { render } = createRealRoot();
    const scopes = new Set();
    const Probe = () => void scopes.add(useScope());
    for (const provide of [before, after]) {
      await render(
        <ScopeProvider container={container} provide={[provide()]}>
          <Probe />
        </ScopeProvider>,
      );
    }
    return scopes.size > 1;
  }

  const forRole = (role) => scoped(Api, { factory: () => role });
  const masking = (mask) => intercept(Api, () => mask);
  const Draft = tracked('Draft');

  test.each([
    [
      'another factory',
      scoped(Api, { factory: () => 'admin' }),
      scoped(Api, { factory: () => 'guest' }),
    ],
    ['a factory from the same maker', forRole('admin'), forRole('guest')],
    ['another decorator', decorate(Api, (api) => api), decorate(Api, () => ({}))],
    ['an interceptor from the same maker', masking('*'), masking('#')],
  ])('%s, made in a module, replaces the scope', async (_, before, after) => {
    expect(
      await replaces(
        () => before,
        () => after,
      ),
    ).toBe(true);
    expect(
      await replaces(
        () => before,
        () => before,
      ),
    ).toBe(false);
  });

  test.each([
    ['factory', () => scoped(Api, { factory: () => 1 }), () => scoped(Api, { factory: () => 2 })],
    ['in', () => scoped(Draft, { in: 'page' }), () => scoped(Draft, { in: 'form' })],
    [
      'deps',
      () => scoped(Draft, { deps: [lazy(Id)] }),
      () => scoped(Draft, { deps: [optional(Id)] }),
    ],
    ['eager', () => scoped(Draft), () => scoped(Draft, { eager: true })],
    ['init', () => scoped(Draft), () => scoped(Draft, { init() {} })],
    [
      'start',
      () => scoped(Draft, { start: () => Object }),
      () => scoped(Draft, { start: () => String }),
    ],
    ['dispose', () => scoped(Draft, { dispose() {} }), () => scoped(Draft, { dispose: false })],
    [
      'await',
      () => scoped(Api, { factory: Object }),
      () => scoped(Api, { factory: Object, await: false }),
    ],
    ['kind', () => decorate(Api, Object), () => scoped(Api, { factory: Object })],
    ['interceptor', () => intercept(Api, () => 1), () => intercept(Api, () => 2)],
    ['methods', () => intercept(Api, String), () => intercept(Api, String, { methods: ['get'] })],
  ])('an inline binding replaces the scope only with another %s', async (_, before, after) => {
    expect([await replaces(before, after), await replaces(after, after)]).toEqual([true, false]);
  });

  test.each([
    ['Date', (n) => new Date(n)],
    [
      'Map',
      (n) =>
        new Map([
          ['a', { n }],
          [{}, 1],
        ]),
    ],
    ['Set', (n) => new Set([n, { at: new Date(0) }])],
    ['URL', (n) => new URL(`https://example.com/${n}`)],
    ['RegExp', (n) => new RegExp(`${n}`)],
  ])("compare: 'data' goes by the contents of a %s", async (_, make) => {
    const data = (n, wrap) => () => value(Id, wrap(make(n)), { compare: 'data' });
    for (const wrap of [(it) => it, (it) => ({ it })]) {
      expect(await replaces(data(1, wrap), data(1, wrap))).toBe(false);
      expect(await replaces(data(1, wrap), data(2, wrap))).toBe(true);
    }
  });

  test('a lent scope refuses bindings that it would ignore', () => {
    vi.stubEnv('NODE_ENV', mode);
    const root = createRealRoot();
    const errors = [];
    const onError = (event) => (event.preventDefault(), errors.push(event.error.code));
    window.addEventListener('error', onError);
    onTestFinished(() => window.removeEventListener('error', onError));
    void root.render(<ScopeProvider scope={container} provide={[forRole('guest')]} />);
    expect(errors).toEqual(['invalid']);
  });
});

test('a lasting function that gives way to its lookalike is warned of', async () => {
  const { render } = createRealRoot();
  const [admin, guest] = ['admin', 'guest'].map((role) => () => role);
  for (const factory of [admin, admin, guest]) {
    await render(<ScopeProvider provide={[scoped(Api, { factory })]} />);
  }
  expect(warnings).toEqual([
    expect.stringContaining('Api has another function with the same source'),
  ]);
});

test('latest stays current inside an observed MobX store', async () => {
  const { render } = createRealRoot();
  class Store {
    props = inject(Initial);
    constructor() {
      makeAutoObservable(this);
      this.dispose = autorun(() => this.props.current);
    }
  }
  let store;
  const Probe = () => void (store = useService(Store));
  for (const n of [1, 2]) {
    await render(
      <ScopeProvider provide={[scoped(Store), latest(Initial, n)]}>
        <Probe />
      </ScopeProvider>,
    );
  }
  expect(store.props.current).toBe(2);
});

test('current() during a render is told to use useService', async () => {
  const { render } = createRealRoot();
  const user = createContainer([]).get(current(Id));
  const messages = [];
  const Probe = () => void messages.push(thrownBy(user).message);
  await render(
    <ScopeProvider>
      <Probe />
    </ScopeProvider>,
  );
  expect(messages[0]).toContain('A render has none: call useService()');
  expect(thrownBy(user).message).toContain('useHandler()');
});

describe('a second copy of a scoped service', () => {
  function form(options) {
    class Draft {
      static binding = scoped(this, options);
      id = inject(Id);
    }
    const Field = () => void useService(Draft);
    const root = createRealRoot();
    const show = (...children) =>
      root.render(
        <ScopeProvider name="form" provide={[value(Id, 1)]}>
          {children[0]}
          {children[1]}
        </ScopeProvider>,
      );
    return { ...root, Draft, Field, show };
  }
  const once = [expect.stringMatching(/second Draft .* scope "form".*\{ in: 'form' \}/)];

  test.each(['before', 'after'])(
    'is warned of once under a provider %s the first',
    async (order) => {
      const { show, Field } = form();
      const inner = [1, 2].map((key) => (
        <ScopeProvider key={key}>
          <Field />
        </ScopeProvider>
      ));
      await (order === 'after' ? show(<Field />, inner) : show(inner, <Field />));
      expect(warnings).toEqual(once);
    },
  );

  test('is warned of in an action', async () => {
    const { show, click, Field, Draft } = form();
    const Save = () => <button onClick={useAction((scope) => scope.get(Draft))}>save</button>;
    await show(<Field />, <Save />);
    click('save');
    expect(warnings).toEqual(once);
  });

  test.each([
    ['lists the key', {}, (Draft) => [Draft.binding]],
    ['gives it another input', {}, () => [value(Id, 2)]],
    ['shares it', { in: 'form' }, () => []],
    ['is told that it is meant', { silence: ['second-copy'] }, () => []],
  ])('is not where the inner scope %s', async (_, options, provide) => {
    const { show, Field, Draft } = form(options);
    await show(
      <Field />,
      <ScopeProvider provide={provide(Draft)}>
        <Field />
      </ScopeProvider>,
    );
    expect(warnings).toEqual([]);
  });

  test('is not for useOwned, for a scope made by hand, or for siblings', async () => {
    const { show, Field, Draft } = form();
    const Private = () => {
      useOwned(Draft);
      useScope().createScope().get(Draft);
    };
    await show(
      [1, 2].map((key) => (
        <ScopeProvider key={key}>
          <Field />
        </ScopeProvider>
      )),
    );
    await show(<Field />, <Private />);
    expect(warnings).toEqual([]);
  });
});

test('useOwned warns if its bindings cannot reach the service', async () => {
  const Shared = tracked('Shared');
  const Probe = () => void useOwned(Shared, [value(Id, 1)]);
  await createRealRoot().render(
    <ScopeProvider provide={[singleton(Shared)]}>
      <Probe />
    </ScopeProvider>,
  );
  expect(warnings).toEqual([expect.stringContaining('useOwned(Shared) gives a shared instance')]);
});
