// @vitest-environment jsdom
// How one scope ends and the next one starts.
import { memo, Suspense, use, useEffect } from 'react';
import { createContainer, inject, scopeFamily, service, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useAction, useOwned, useService } from 'scopewell/react';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();
const Id = token('Id');
const Read = ({ of }) => use(of);

function setUp({ closing, strict } = {}) {
  const [log, saves, loads] = [[], [], {}];
  const container = createContainer([]);
  const Socket = service('Socket', () => ({ id: inject(Id) }), {
    lifetime: 'scoped',
    start: ({ id }) => void log.push(`start ${id}`),
    dispose: ({ id }) => (log.push(`dispose ${id}`), closing?.promise),
  });
  const loadOf = (id) => (loads[id] ??= deferred());
  const Data = service('Data', () => loadOf(inject(Id)).promise, { lifetime: 'scoped' });
  const Save = ({ work = () => saves[saves.push(deferred()) - 1].promise, options }) => (
    <button onClick={useAction(work, options)}>save</button>
  );
  const Page = (props) => [useService(Socket).id, <Save key="" {...props} />];
  const Provider = ({ id, children = <Page />, ...props }) => (
    <ScopeProvider container={container} name="page" provide={[value(Id, id)]} {...props}>
      {children}
    </ScopeProvider>
  );
  const familyOf = (options) =>
    scopeFamily(container, (id) => ({ provide: [value(Id, id)], ...options }));
  const root = createRealRoot({ strict });
  return { ...root, log, saves, loadOf, container, Socket, Data, Page, Provider, familyOf };
}

describe('a pending action', () => {
  test('does not outlast a provider with grace 0, and its cancellation is no uncaught error', async () => {
    const { render, click, log, Provider, Page } = setUp();
    const work = ({ signal }) =>
      new Promise((_, fail) => signal.addEventListener('abort', () => fail(signal.reason)));
    const session = (id) => (
      <Provider key={id} id={id} grace={0}>
        <Page work={work} />
      </Provider>
    );
    await render(session('ann'));
    click('save');
    await render(session('bob'));
    expect(log).toEqual(['start ann', 'dispose ann', 'start bob']);
  });

  test('is cut short by the grace of the last commit, which replaces nothing', async () => {
    const { render, click, log, Provider } = setUp();
    await render(<Provider id="a" />);
    click('save');
    await render(<Provider id="a" grace={0} />);
    expect(log).toEqual(['start a']);
    await render(null);
    expect(log).toEqual(['start a', 'dispose a']);
  });

  test('with a grace of its own stops with its page', async () => {
    const { render, click, log, Provider, Page } = setUp();
    await render(
      <Provider id="a">
        <Page options={{ grace: 0 }} />
      </Provider>,
    );
    click('save');
    await render(null);
    expect(log).toEqual(['start a', 'dispose a']);
  });

  test('keeps a dispose() with a finite grace waiting, unless it is the caller', async () => {
    const { render, click, log, Provider, Page } = setUp();
    let page;
    const work = async (scope) => log.push(await (page = scope.parent).dispose().then(() => 'out'));
    await render(
      <Provider id="a" grace={60_000}>
        <Page work={work} />
      </Provider>,
    );
    click('save');
    await until(() => expect(log).toEqual(['start a', 'out', 'dispose a']));

    const stuck = (scope) => ((page = scope.parent), deferred().promise);
    await render(
      <Provider key="b" id="b" grace={60_000}>
        <Page work={stuck} />
      </Provider>,
    );
    click('save');
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const disposed = page.dispose().then(() => page.disposed);
    await vi.advanceTimersByTimeAsync(60_000);
    expect([await disposed, warnings]).toEqual([true, []]);
  });

  test('is named in the warning of a long wait', async () => {
    const { render, click, Provider, Page } = setUp();
    const saveOrder = () => deferred().promise;
    await render(
      <Provider id="a">
        <Page work={saveOrder} />
      </Provider>,
    );
    click('save');
    vi.useFakeTimers();
    void render(null);
    await vi.advanceTimersByTimeAsync(10_000);
    vi.useRealTimers();
    expect(warnings).toEqual([expect.stringContaining('useAction(saveOrder) in scope "page"')]);
  });

  test.each([
    ['with a key', true],
    ['without one', false],
  ])('keeps only a scope with the same values from starting, %s', async (_, hasKey) => {
    const { render, click, log, saves, Provider } = setUp();
    const tenant = (id) => <Provider key={hasKey ? id : ''} id={id} />;
    await render(tenant('a'));
    click('save');
    await render(tenant('b'));
    await render(tenant('a'));
    expect(log.splice(0)).toEqual(['start a', 'start b', 'dispose b']);
    saves[0].resolve();
    await until(() => expect(log).toEqual(['dispose a', 'start a']));
  });

  test('keeps only the same family and id from starting', async () => {
    const { render, click, log, saves, familyOf, Page } = setUp();
    const [orders, chats] = [familyOf(), familyOf()];
    const page = (family, id) => (
      <FamilyProvider family={family} id={id}>
        <Page />
      </FamilyProvider>
    );
    await render(page(orders, '1'));
    click('save');
    await render(page(chats, '1'));
    await render(page(orders, '2'));
    await render(page(orders, '1'));
    expect(log.splice(0)).toEqual(['start 1', 'start 1', 'dispose 1', 'start 2', 'dispose 2']);
    saves[0].resolve();
    await until(() => expect(log).toEqual(['dispose 1', 'start 1']));
  });
});

describe('a disposer that is running', () => {
  test.each(['provider', 'family'])(
    'keeps the next %s of that name from starting',
    async (kind) => {
      const closing = deferred();
      const { render, log, familyOf, Page, Provider } = setUp({ closing });
      const family = familyOf({ name: 'page' });
      await render(
        <FamilyProvider family={family} id="a">
          <Page />
        </FamilyProvider>,
      );
      await render(
        kind === 'family' ? (
          <FamilyProvider family={family} id="b">
            <Page />
          </FamilyProvider>
        ) : (
          <Provider id="b" />
        ),
      );
      expect(log).toEqual(['start a', 'dispose a']);
      closing.resolve();
      await until(() => expect(log.at(-1)).toBe('start b'));
    },
  );

  test('does not keep a family of another name from starting', async () => {
    const { render, log, familyOf, Page } = setUp({ closing: deferred() });
    await render(
      <FamilyProvider key="a" family={familyOf({ name: 'order' })} id="a">
        <Page />
      </FamilyProvider>,
    );
    await render(
      <FamilyProvider key="b" family={familyOf({ name: 'chat' })} id="b">
        <Page />
      </FamilyProvider>,
    );
    expect(log).toEqual(['start a', 'dispose a', 'start b']);
  });
});

describe('a replaced scope stays for the cleanups of components that Suspense hides', () => {
  function withHidden() {
    // StrictMode would add a cleanup of its own to each effect.
    const app = setUp({ strict: false });
    function Subscriber({ socket, children }) {
      useEffect(() => () => void app.log.push(`clean up ${socket.id}`), [socket]);
      return children;
    }
    const Data = () => useService(app.Data);
    const Loading = () => (
      <Subscriber socket={useService(app.Socket)}>
        <Data />
      </Subscriber>
    );
    async function begin(tree, text = 'A') {
      app.loadOf('a').resolve('A');
      await app.render(tree);
      await app.shows(text);
      await until(() => expect(app.log).toContain('start a'));
      app.log.length = 0;
    }
    async function expectOrderAfterLoad(text = 'B') {
      await sleep(20);
      expect(app.log).toEqual([]);
      app.loadOf('b').resolve('B');
      await app.shows(text);
      await until(() => expect(app.log).toEqual(['clean up a', 'dispose a', 'start b']));
    }
    return { ...app, Subscriber, Loading, begin, expectOrderAfterLoad };
  }

  test("under a FamilyProvider's fallback", async () => {
    const { render, begin, expectOrderAfterLoad, familyOf, Loading, text } = withHidden();
    const family = familyOf();
    const page = (id) => (
      <FamilyProvider family={family} id={id} fallback="…">
        <Loading />
      </FamilyProvider>
    );
    await begin(page('a'));
    await render(page('b'));
    expect(text()).toBe('…');
    await expectOrderAfterLoad();
  });

  test('under an inner boundary that is already loading when a transition changes the value', async () => {
    const { render, transition, begin, expectOrderAfterLoad, Provider, Loading, text } =
      withHidden();
    const never = deferred().promise;
    const Stuck = () => use(never);
    const page = (id, extra) => (
      <Provider id={id} fallback="outer">
        <Suspense fallback="inner">
          <Loading />
          {extra}
        </Suspense>
      </Provider>
    );
    await begin(page('a'));
    await render(page('a', <Stuck />));
    await transition(page('b'));
    expect(text()).toBe('inner');
    await expectOrderAfterLoad();
  });

  test.each([useService, useOwned])('that get the service as a prop from %o', async (useIt) => {
    const { render, begin, expectOrderAfterLoad, Provider, Subscriber, Socket, loadOf } =
      withHidden();
    function Parent({ id }) {
      const socket = useIt(Socket, [value(Id, id)]);
      return (
        <Suspense>
          <Subscriber socket={socket}>
            <Read of={loadOf(id).promise} />
          </Subscriber>
        </Suspense>
      );
    }
    const page = (id) => (
      <Provider id={useIt === useOwned ? '' : id}>
        <Parent id={id} />
      </Provider>
    );
    await begin(page('a'));
    await render(page('b'));
    await expectOrderAfterLoad();
  });

  test('and a memoized sibling moves to the new scope', async () => {
    const { render, begin, expectOrderAfterLoad, Provider, Subscriber, Socket, loadOf } =
      withHidden();
    const Sibling = memo(() => useService(Socket).id);
    const Child = ({ id }) => (
      <Subscriber socket={useService(Socket)}>{use(loadOf(id).promise)}</Subscriber>
    );
    const page = (id) => (
      <Provider id={id}>
        <Suspense>
          <Child id={id} />
          <Sibling />
        </Suspense>
      </Provider>
    );
    await begin(page('a'), 'Aa');
    await render(page('b'));
    await expectOrderAfterLoad('Bb');
  });

  const inBoundary = ({ Provider, Loading }, id, props) => (
    <Provider id={id} {...props}>
      <Suspense>
        <Loading />
      </Suspense>
    </Provider>
  );

  test('while the scopes that they never used end at once, and a slow load keeps nothing from starting', async () => {
    const app = withHidden();
    await app.begin(inBoundary(app, 'a'));
    for (const id of 'bc') await app.render(inBoundary(app, id));
    await until(() => expect(app.log).toEqual(['dispose b', 'start c']));
    await app.render(null);
    expect(app.log.slice(2)).toEqual(['clean up a', 'dispose c', 'dispose a']);
  });

  test.each([undefined, '…'])(
    'but with grace 0 they are unmounted at once (fallback %s)',
    async (fallback) => {
      const app = withHidden();
      const page = (id) =>
        fallback ? (
          <app.Provider id={id} grace={0} fallback={fallback}>
            <app.Loading />
          </app.Provider>
        ) : (
          inBoundary(app, id, { grace: 0 })
        );
      await app.begin(page('a'));
      await app.render(page('b'));
      await until(() => expect(app.log).toEqual(['clean up a', 'dispose a', 'start b']));
    },
  );
});

describe('an error of a start', () => {
  const Broken = service('Broken', Object, { lifetime: 'scoped', start: () => JSON.parse('') });
  const Use = () => void useService(Broken);

  test('that onError throws again goes to the provider above, and stops no sibling', async () => {
    const { render, log, Provider, container } = setUp();
    const above = vi.fn();
    const rethrow = (error) => {
      throw error;
    };
    await render(
      <ScopeProvider container={container} onError={above}>
        <ScopeProvider onError={rethrow}>
          <Use />
        </ScopeProvider>
        <Provider id="a" container={undefined} />
      </ScopeProvider>,
    );
    expect([log, above.mock.calls]).toEqual([['start a'], [[expect.any(SyntaxError)]]]);
  });
});
