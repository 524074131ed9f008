// @vitest-environment jsdom
import { act, cleanup, render as renderTree } from '@testing-library/react';
import { Activity, StrictMode, Suspense, use, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { createContainer, inject, scoped, singleton, token, value } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [Id, Room, Page] = ['Id', 'Room', 'Page'].map((name) => token(name));
const render = (tree) => act(async () => renderTree(tree, { wrapper: StrictMode }));
const Use = ({ of = Room, hook = useService }) => void hook(of);
const Never = () => use(never);
const never = deferred().promise;

afterEach(cleanup);

function chat(bind = scoped, options) {
  const log = [];
  const container = createContainer([
    value(Id, 'root'),
    bind(Room, {
      factory: () => ({ id: inject(Id) }),
      start: ({ id }) => (log.push(`join ${id}`), () => log.push(`leave ${id}`)),
      ...options,
    }),
    bind(Page, { factory: () => ({ room: inject(Room) }) }),
  ]);
  const Provider = ({ id = 'a', ...props }) => (
    <ScopeProvider container={container} provide={[value(Id, id)]} {...props} />
  );
  return { log, container, Provider };
}

test.each([
  ['useService', <Use key="" />, {}],
  ['useOwned', <Use key="" hook={useOwned} />, {}],
  ['a dependent', <Use key="" of={Page} />, {}],
  ['eager', null, { eager: true }],
])('runs once after the commit, for %s', async (_, child, options) => {
  const { log, Provider } = chat(scoped, options);
  const Witness = () => <p ref={() => void log.push('commit')} />;
  const view = await render(
    <Provider>
      {child}
      <Witness />
    </Provider>,
  );
  expect(log.slice(log.lastIndexOf('commit') + 1)).toEqual(['join a']);
  view.unmount();
  expect(log.filter((entry) => entry !== 'commit')).toEqual(['join a', 'leave a']);
});

test.each([
  [
    'a value',
    (Provider, id) => (
      <Provider id={id}>
        <Use />
      </Provider>
    ),
  ],
  [
    'a key',
    (Provider, id) => (
      <Provider key={id} id={id}>
        <Use />
      </Provider>
    ),
  ],
  [
    'the provider above',
    (Provider, id) => (
      <Provider id={id}>
        <ScopeProvider>
          <Use />
        </ScopeProvider>
      </Provider>
    ),
  ],
])('waits for the async disposal of a scope that %s replaced', async (_, tree) => {
  const closing = deferred();
  const { log, Provider } = chat(scoped, {
    dispose: ({ id }) => closing.promise.then(() => log.push(`closed ${id}`)),
  });
  const view = await render(tree(Provider, 'a'));
  view.rerender(tree(Provider, 'b'));
  view.rerender(tree(Provider, 'c'));
  await act(() => sleep(5));
  expect(log).toEqual(['join a', 'leave a']);
  await act(async () => (closing.resolve(), sleep()));
  expect(log.slice(2)).toEqual(['closed a', 'closed b', 'join c']);
});

test.each([scoped, singleton])(
  'never runs for a dropped render, and does for the next',
  async (bind) => {
    const { log, Provider } = chat(bind, { eager: bind === scoped });
    const view = await render(
      <Suspense>
        <Provider>
          <Use of={Page} />
          <Never />
        </Provider>
      </Suspense>,
    );
    expect(log).toEqual([]);
    view.rerender(
      <Provider id="b">
        <Use of={Page} />
      </Provider>,
    );
    expect(log).toEqual([bind === scoped ? 'join b' : 'join root']);
  },
);

test.each([scoped, singleton])('never runs in a server render', async (bind) => {
  const { log, container, Provider } = chat(bind);
  const request = container.createScope();
  renderToString(
    <ScopeProvider scope={request}>
      <Use />
      <Use hook={useOwned} />
      <Provider>
        <Use />
      </Provider>
    </ScopeProvider>,
  );
  await sleep();
  expect(log).toEqual([]);
  request.get(Page);
  expect(log).toEqual(['join root']);
});

test('runs for a service that is first used after the commit, under a lent scope too', async () => {
  const { log, container } = chat();
  let open;
  const Later = () =>
    (([shown, setShown]) => ((open = setShown), shown && <Use />))(useState(false));
  await render(
    <ScopeProvider scope={container.createScope()}>
      <Later />
    </ScopeProvider>,
  );
  await act(async () => open(true));
  expect(log).toEqual(['join root']);
});

test('waits until a pre-rendered Activity first shows, and goes on while it is hidden again', async () => {
  const { log, Provider } = chat();
  const tree = (mode) => (
    <Activity mode={mode}>
      <Provider>
        <Use />
      </Provider>
    </Activity>
  );
  const view = await render(tree('hidden'));
  expect(log).toEqual([]);
  for (const mode of ['visible', 'hidden', 'visible']) view.rerender(tree(mode));
  expect(log).toEqual(['join a']);
});

test("its failure goes to the provider's onError", async () => {
  const [error, onError] = [new Error('offline'), vi.fn()];
  const { Provider } = chat(scoped, { start: () => Promise.reject(error) });
  await render(
    <Provider onError={onError}>
      <Use />
    </Provider>,
  );
  expect(onError.mock.calls).toEqual([[error]]);
});

test('does not wait for an unrelated provider whose disposer hangs', async () => {
  const { log, Provider } = chat(scoped, { dispose: () => never });
  const tree = (aside, main) => (
    <>
      <aside>
        {aside && (
          <Provider id="aside">
            <Use />
          </Provider>
        )}
      </aside>
      <main>
        {main && (
          <Provider id="main">
            <Use />
          </Provider>
        )}
      </main>
    </>
  );
  (await render(tree(true, false))).rerender(tree(false, true));
  expect(log).toEqual(['join aside', 'leave aside', 'join main']);
});
