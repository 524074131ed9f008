// @vitest-environment jsdom
import { Activity, Suspense, useEffect, useLayoutEffect } from 'react';
import { renderToString } from 'react-dom/server';
import { createContainer, inject, scopeFamily, service, token, value } from 'scopewell';
import { DialogOutlet, dialogs, useAnswer, useDialogs, useOpenDialogs } from 'scopewell/dialogs';
import { FamilyProvider, ScopeProvider, useAction, useService } from 'scopewell/react';
import { describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';

const [PageId, Title] = [token('PageId'), token('Title')];

function setUp(rootOptions) {
  const log = [];
  const logged = (name, factory, options) =>
    service(name, factory, {
      start: () => void log.push(`start ${name}`),
      dispose: () => log.push(`dispose ${name}`),
      ...options,
    });
  const Page = logged('Page', () => ({ id: inject(PageId), dialogs: inject(dialogs) }), {
    in: 'page',
  });
  const Draft = logged('Draft', () => ({ page: inject(Page) }), { lifetime: 'scoped' });
  const container = createContainer([]);
  const app = { ...createRealRoot(rootOptions), log, container, Page, Draft };

  app.Ask = function Ask({ close, label = 'yes' }) {
    const { page } = useService(Draft);
    useEffect(() => () => void log.push('clean up'), []);
    return <button onClick={() => close(`${label} on ${page.id}`)}>{label}</button>;
  };
  app.Opener = function Opener() {
    app.dialogs = useDialogs();
    app.page = useService(Page);
  };
  app.PageProvider = ({ id = 'a', children, ...props }) => (
    <ScopeProvider name="page" provide={[value(PageId, id)]} {...props}>
      <app.Opener />
      {children}
    </ScopeProvider>
  );
  /** The outlet is outside the page, as in most apps. */
  app.show = (page = <app.PageProvider />, outlet = <DialogOutlet />) =>
    app.render(
      <ScopeProvider container={container}>
        {page}
        {outlet}
      </ScopeProvider>,
    );
  return app;
}

test.each([
  ['a component', (app) => app.dialogs],
  ['a service', (app) => app.page.dialogs],
])(
  "a form that %s opens sees its page's services, answers and is disposed",
  async (_, dialogsOf) => {
    const app = setUp({ strict: false });
    await app.show();
    const answer = dialogsOf(app).open(app.Ask, { label: 'ok' });
    await app.shows('ok');
    app.click('ok');
    expect(await answer).toBe('ok on a');
    await until(() =>
      expect(app.log).toEqual(['start Page', 'start Draft', 'clean up', 'dispose Draft']),
    );
    expect(app.text()).toBe('');
  },
);

test('several are open at once, each in its own scope with its name and bindings', async () => {
  const app = setUp();
  const Local = service('Local', () => inject(Title), { in: 'form' });
  const View = () => useService(Local);
  await app.show();
  for (const title of 'xy')
    void app.dialogs.open(View, {}, { name: 'form', provide: [value(Title, title)] });
  await app.shows('xy');
  const [first, second] = app.dialogs.list();
  expect([first.scope.name, first.scope.parent.name, first.scope === second.scope]).toEqual([
    'form',
    'page',
    false,
  ]);
  first.close();
  await app.shows('y');
});

test('a form opens another, which closes with it, and one opens right after another', async () => {
  const app = setUp();
  let inner;
  function Outer({ close }) {
    const own = useDialogs();
    return [
      <button key="1" onClick={() => (inner = own.open(app.Ask))}>
        more
      </button>,
      <button key="2" onClick={close}>
        x
      </button>,
    ];
  }
  await app.show();
  const answers = (async () => [
    await app.dialogs.open(Outer),
    await app.dialogs.open(app.Ask, { label: 'next' }),
  ])();
  await app.shows('morex');
  app.click('more');
  await app.shows('morexyes');
  app.click('x');
  await app.shows('next');
  app.click('next');
  expect([await inner, await answers]).toEqual([undefined, [undefined, 'next on a']]);
});

test('an id that is open gives the same promise, and is refused for another view', async () => {
  const app = setUp();
  await app.show();
  const first = app.dialogs.open(app.Ask, {}, { id: 7 });
  expect(app.page.dialogs.open(app.Ask, {}, { id: 7 })).toBe(first);
  await expect(app.dialogs.open(() => null, {}, { id: 7 })).rejects.toThrow(
    'open with another view',
  );
  await app.shows('yes');
  app.click('yes');
  expect(app.dialogs.open(app.Ask, {}, { id: 7 })).not.toBe(first);
});

describe('a form closes with undefined', () => {
  test('when its signal aborts, and does not open if that has', async () => {
    const app = setUp();
    const stop = new AbortController();
    await app.show();
    const answer = app.dialogs.open(app.Ask, {}, { signal: stop.signal });
    await app.shows('yes');
    stop.abort();
    expect([await answer, await app.dialogs.open(app.Ask, {}, { signal: stop.signal })]).toEqual([
      undefined,
      undefined,
    ]);
    await app.shows('');
  });

  test.each([
    ['is removed', null],
    ['is removed while hidden', <Activity key="" mode="hidden" />],
  ])('when its outlet %s', async (_, after) => {
    const app = setUp();
    const inActivity = (mode) => (
      <Activity key="" mode={mode}>
        <DialogOutlet />
      </Activity>
    );
    await app.show(undefined, inActivity('visible'));
    const answer = app.dialogs.open(app.Ask);
    await app.shows('yes');
    if (after) await app.show(undefined, inActivity('hidden'));
    expect(app.dialogs.list()).toHaveLength(1);
    await app.show(undefined, after);
    expect(await answer).toBeUndefined();
    await app.show(null, null);
    await until(() => expect(app.log.slice(-2)).toEqual(['dispose Draft', 'dispose Page']));
  });

  test.each([
    ['unmounts', () => null],
    ['replaces its scope', (app) => <app.PageProvider id="b" />],
  ])("when its opener's provider %s, which stays for the form's cleanups", async (_, next) => {
    const app = setUp({ strict: false });
    await app.show();
    const { dialogs: old } = app.page;
    const answer = old.open(app.Ask);
    await until(() => expect(app.log).toContain('start Draft'));
    await app.show(next(app));
    expect(await answer).toBeUndefined();
    await until(() =>
      expect(app.log.slice(2, 5)).toEqual(['clean up', 'dispose Draft', 'dispose Page']),
    );
    expect([await old.open(app.Ask), app.text()]).toEqual([undefined, '']);
  });

  test.each([
    ['a provider', (app, children) => <app.PageProvider>{children}</app.PageProvider>],
    [
      'a family that keeps its scope',
      (app, children) => {
        const optionsOf = (id) => ({ name: 'page', provide: [value(PageId, id)] });
        const pages = scopeFamily(app.container, optionsOf, { keepFor: Infinity });
        return (
          <FamilyProvider family={pages} id="a">
            {children}
          </FamilyProvider>
        );
      },
    ],
  ])('although an action that awaits it holds the scope of %s', async (_, pageOf) => {
    const app = setUp();
    const answers = [];
    function Remove() {
      const page = useService(app.Page);
      const remove = useAction(async () => {
        for (let i = 0; i < 2; i++) answers.push(await page.dialogs.open(app.Ask));
      });
      return <button onClick={remove}>x</button>;
    }
    await app.show(pageOf(app, <Remove />));
    app.click('x');
    await app.shows('xyes');
    await app.show(null);
    await until(() => expect(answers).toEqual([undefined, undefined]));
    await app.shows('');
  });

  test('when the last provider of a shared scope unmounts, and not before', async () => {
    const app = setUp();
    const pages = scopeFamily(app.container, (id) => ({
      name: 'page',
      provide: [value(PageId, id)],
    }));
    const rows = (...keys) =>
      keys.map((key) => (
        <FamilyProvider key={key} family={pages} id="a">
          <app.Opener />
        </FamilyProvider>
      ));
    await app.show(rows(1));
    const answer = app.page.dialogs.open(app.Ask);
    await app.show(rows(1, 2));
    await app.show(rows(2));
    expect(app.text()).toBe('yes');
    await app.show(rows());
    expect(await answer).toBeUndefined();
    await until(() => expect(pages.ids()).toEqual([]));
  });

  test('at sign-out, with a save inside it cut short', async () => {
    const app = setUp({ strict: false });
    const Saving = (props) => [
      <app.Ask key="1" {...props} />,
      <button key="2" onClick={useAction(() => deferred().promise)}>
        save
      </button>,
    ];
    await app.show(<app.PageProvider grace={0} />);
    void app.dialogs.open(Saving);
    await app.shows('yessave');
    app.click('save');
    await app.show(null);
    await until(() =>
      expect(app.log.slice(2)).toEqual(['clean up', 'dispose Draft', 'dispose Page']),
    );
  });
});

test('a save inside a form finishes after it has closed, and keeps no other form from starting', async () => {
  const app = setUp({ strict: false });
  const saving = deferred();
  function Editor({ close }) {
    useService(app.Draft);
    return <button onClick={useAction(() => (close(), saving.promise))}>save</button>;
  }
  await app.show();
  const closed = app.dialogs.open(Editor);
  await until(() => expect(app.log).toContain('start Draft'));
  app.click('save');
  await closed;
  await app.shows('');
  void app.dialogs.open(app.Ask);
  await until(() => expect(app.log).toEqual(['start Page', 'start Draft', 'start Draft']));
  saving.resolve();
  await until(() => expect(app.log.at(-1)).toBe('dispose Draft'));
});

test('a form that loads or throws leaves the page standing', async () => {
  const app = setUp();
  const load = deferred();
  const Data = service('Data', () => load.promise, { lifetime: 'scoped' });
  await app.render(
    <Suspense fallback="blank">
      <app.PageProvider container={app.container}>
        page
        <DialogOutlet />
      </app.PageProvider>
    </Suspense>,
  );
  const answer = app.dialogs.open(() => useService(Data));
  await sleep(20);
  expect(app.text()).toBe('page');
  load.reject(new Error('offline'));
  await expect(answer).rejects.toThrow('offline');
  expect([app.text(), app.dialogs.list()]).toEqual(['page', []]);
});

describe('the outlet', () => {
  test('is the nearest one, and never that of a sibling', async () => {
    const app = setUp();
    const named = (name) => <DialogOutlet>{(forms) => `${name}${forms.length}`}</DialogOutlet>;
    await app.show(<app.PageProvider>{named('inner')}</app.PageProvider>, named('outer'));
    void app.dialogs.open(app.Ask);
    await app.shows('inner1outer0');
    await app.show(
      <app.PageProvider />,
      <ScopeProvider>
        <DialogOutlet />
      </ScopeProvider>,
    );
    await expect(app.dialogs.open(app.Ask)).rejects.toThrow('There is no <DialogOutlet>');
  });

  test("of a singleton is that of the app's provider", async () => {
    const app = setUp();
    await app.show();
    void app.container.get(dialogs).open(() => 'session expired');
    await app.shows('session expired');
  });

  test('is never found on a server', async () => {
    let own;
    const Opener = () => void (own = useDialogs());
    expect(
      renderToString(
        <ScopeProvider>
          <DialogOutlet />
          <Opener />
        </ScopeProvider>,
      ),
    ).toBe('');
    await expect(own.open(() => null)).rejects.toThrow('DialogOutlet');
  });
});

describe('in the commit that mounts the outlet, under StrictMode, one form opens and stays', () => {
  const Welcome = () => 'welcome';

  test.each([useEffect, useLayoutEffect])('from %o', async (useKind) => {
    const app = setUp();
    const settled = vi.fn();
    function Opener() {
      const own = useDialogs();
      useKind(() => void own.open(Welcome).then(settled), [own]);
    }
    await app.show([<Opener key="1" />, <Opener key="2" />]);
    await sleep(20);
    expect([app.text(), settled.mock.calls]).toEqual(['welcomewelcome', []]);
  });

  test('from a start', async () => {
    const app = setUp();
    const Tour = service('Tour', () => inject(dialogs), {
      lifetime: 'scoped',
      start: (it) => void it.open(Welcome),
    });
    const Use = () => void useService(Tour);
    await app.show(<Use />);
    await app.shows('welcome');
  });
});

test('a view can answer now and stay until its animation has ended', async () => {
  const app = setUp();
  function Sliding({ close }) {
    const { isOpen, answer } = useAnswer(close);
    useService(app.Draft);
    return (
      <button onClick={() => (isOpen ? answer('done') : close())}>{isOpen ? 'in' : 'out'}</button>
    );
  }
  const Bar = () => useOpenDialogs().map(({ id, isAnswered }) => `${id}:${isAnswered}|`);
  await app.show([<Bar key="1" />, <app.PageProvider key="2" />]);
  const answer = app.dialogs.open(Sliding, {}, { id: 'a' });
  await app.shows('a:false|in');
  app.click('in');
  expect(await answer).toBe('done');
  await app.shows('a:true|out');
  expect(app.log).not.toContain('dispose Draft');
  app.click('out');
  await app.shows('');
});

test.each([
  [(open, View) => open(<View />), 'not a component'],
  [(open) => open(undefined), 'not a component'],
  [(open, View) => open(View, {}, { key: 1 }), 'open() has no option "key"'],
  [(open, View) => open(View, {}, { provide: [View] }), 'is not a binding'],
])('mistake %# rejects with its cause', async (mistake, text) => {
  const app = setUp();
  await app.show();
  await expect(mistake(app.dialogs.open, app.Ask)).rejects.toThrow(text);
});
