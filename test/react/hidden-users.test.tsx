// @vitest-environment jsdom
// A scope that is replaced while Suspense hides components that still use it.
import { act, cleanup, render } from '@testing-library/react';
import { Activity, Suspense, use, useEffect, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createContainer, inject, scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { deferred } from '../support/helpers.ts';

const [Id, Room] = [token('Id'), token('Room')];
const never = deferred().promise;
const Wait = ({ on }) => on && use(on);
const pass = (ms) => act(() => vi.advanceTimersByTimeAsync(ms));

beforeEach(() => void vi.useFakeTimers());

afterEach(() => {
  cleanup();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function setUp() {
  const log = [];
  const container = createContainer([
    scoped(Room, {
      eager: true,
      in: 'room',
      factory: () => inject(Id),
      start: (id) => void log.push(`start ${id}`),
      dispose: (id) => void log.push(`dispose ${id}`),
    }),
  ]);
  function User() {
    const id = useService(Room);
    useEffect(() => () => void log.push(`clean up ${id}`), [id]);
    return id;
  }
  const Provider = ({ id, ...props }) => (
    <ScopeProvider container={container} name="room" provide={[value(Id, id)]} {...props} />
  );
  const view = render(null);
  return { log, User, Provider, view, show: (tree) => act(async () => view.rerender(tree)) };
}

test('it stays when a boundary shows its children, and one inside it hides them again', async () => {
  const { log, User, Provider, show } = setUp();
  const page = (id, outer, inner) => (
    <Provider id={id}>
      <Suspense>
        <Wait on={outer} />
        <Suspense>
          <Wait on={inner} />
          <User />
        </Suspense>
      </Suspense>
    </Provider>
  );
  await show(page('a'));
  await show(page('b', never, never));
  await show(page('b', undefined, never));
  await pass(200);
  await show(page('b'));
  await pass(200);
  expect(log).toEqual(['start a', 'clean up a', 'dispose a', 'start b']);
});

test('it stays if its users were hidden just after it had replaced another', async () => {
  const { log, User, Provider, show } = setUp();
  function Page({ id, waits }) {
    const [shownId, setShownId] = useState(id);
    // oxlint-disable-next-line react/set-state-in-effect
    useLayoutEffect(() => setShownId(id), [id]);
    return (
      <Provider id={id}>
        <Suspense>
          <Wait on={waits && shownId !== 'a' && never} />
          <User />
        </Suspense>
      </Provider>
    );
  }
  await show(<Page id="a" waits />);
  await show(<Page id="b" waits />);
  await show(<Page id="c" waits />);
  await show(<Page id="c" />);
  await pass(200);
  expect(log.filter((entry) => entry.endsWith(' b') && entry !== 'start b')).toEqual([
    'clean up b',
    'dispose b',
  ]);
});

test('one that hidden components have never seen is disposed at once', async () => {
  const { log, User, Provider, show } = setUp();
  for (const id of ['a', 'b', 'c']) {
    await show(
      <Provider id={id}>
        <Suspense>
          <Wait on={id !== 'a' && never} />
          <User />
        </Suspense>
      </Provider>,
    );
  }
  expect(log).toEqual(['start a', 'dispose b']);
});

test("the new scope waits about a second for what the provider's own fallback hides", async () => {
  const { log, User, Provider, show } = setUp();
  const page = (id, on) => (
    <Provider id={id} fallback="loading">
      <Wait on={on} />
      <User />
    </Provider>
  );
  await show(page('a'));
  await show(page('b', never));
  await pass(900);
  expect(log).toEqual(['start a']);
  await pass(200);
  expect(log).toEqual(['start a', 'start b']);
});

test('with no grace it ends at once, also if the children suspend as they mount anew', async () => {
  const { log, User, Provider, show } = setUp();
  let loading;
  function Loader() {
    const [on] = useState(loading);
    return <Wait on={on} />;
  }
  const page = (id, on) => (
    <Suspense>
      <Provider id={id} grace={0}>
        <Loader />
        <Suspense>
          <Wait on={on} />
          <User />
        </Suspense>
      </Provider>
    </Suspense>
  );
  await show(page('a'));
  loading = never;
  await show(page('b', never));
  expect(log).toEqual(['start a', 'clean up a', 'dispose a', 'start b']);
});

test('it stays if it is checked between the next commit and the passive effects of that', async () => {
  const { log, User, Provider, show } = setUp();
  let setId;
  function Page() {
    const [id, set] = useState('a');
    setId = set;
    // The timer that checks the old scope fires right after this commit.
    useLayoutEffect(() => {
      if (id === 'c') vi.advanceTimersByTime(50);
    }, [id]);
    return (
      <Provider id={id}>
        <Suspense>
          <Wait on={id !== 'a' && never} />
          <User />
        </Suspense>
      </Provider>
    );
  }
  await show(<Page />);
  await act(async () => setId('b'));
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  setId('c');
  await vi.waitUntil(() => log.includes('dispose b'), { interval: 1 });
  expect(log).not.toContain('dispose a');
});

test('with no grace it ends at once, also if the next update hides the provider', async () => {
  const { log, User, Provider, show, view } = setUp();
  const page = (id, outer) => (
    <Suspense>
      <Wait on={outer} />
      <Provider id={id} grace={0}>
        <Suspense>
          <Wait on={id !== 'a' && never} />
          <User />
        </Suspense>
      </Provider>
    </Suspense>
  );
  await show(page('a'));
  await act(async () => {
    flushSync(() => view.rerender(page('b')));
    flushSync(() => view.rerender(page('b', never)));
  });
  expect(log).toEqual(['start a', 'clean up a', 'dispose a', 'start b']);
});

test('the new scope starts, also if the provider is hidden as soon as the users are shown', async () => {
  const { log, User, Provider, show, view } = setUp();
  const page = (id, inner, outer) => (
    <Suspense>
      <Wait on={outer} />
      <Provider id={id}>
        <Suspense>
          <Wait on={inner} />
          <User />
        </Suspense>
      </Provider>
    </Suspense>
  );
  await show(page('a'));
  await show(page('b', never));
  await act(async () => {
    flushSync(() => view.rerender(page('b')));
    flushSync(() => view.rerender(page('b', undefined, never)));
  });
  await pass(1100);
  expect(log).toEqual(['start a', 'clean up a', 'start b']);
  await show(page('b'));
  expect(log.at(-1)).toBe('dispose a');
});

test('a provider whose signal has ended the new scope can be hidden and shown', async () => {
  const { log, Provider, show } = setUp();
  const controller = new AbortController();
  const page = (id, on) => (
    <Suspense>
      <Wait on={on} />
      <Provider id={id} signal={controller.signal} />
    </Suspense>
  );
  await show(page('a'));
  await show(page('b'));
  controller.abort();
  await show(page('b', never));
  await show(page('b'));
  expect(log).toEqual(['start a', 'dispose a', 'start b', 'dispose b']);
});

test('it does not stay for a boundary in a hidden Activity, whose effects are gone', async () => {
  const { log, User, Provider, show } = setUp();
  const page = (id, mode, on) => (
    <Provider id={id}>
      <Activity mode={mode}>
        <Suspense>
          <Wait on={on} />
          <User />
        </Suspense>
      </Activity>
    </Provider>
  );
  await show(page('a', 'visible'));
  await show(page('a', 'hidden', never));
  await show(page('b', 'hidden', never));
  expect(log).toEqual(['start a', 'clean up a', 'dispose a', 'start b']);
});
