// @vitest-environment jsdom
// The scope of a family can end later than its provider, and the next one still starts after it.
import { act, cleanup, render } from '@testing-library/react';
import { use } from 'react';
import { createContainer, hold, inject, scoped, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope, useService } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

const [Id, Channel] = [token('Id'), token('Channel')];

afterEach(cleanup);

function setUp(options) {
  const log = [];
  const leaving = deferred();
  const channel = scoped(Channel, {
    factory: () => inject(Id),
    start(id) {
      log.push(`join ${id}`);
      return () => leaving.promise.then(() => void log.push(`leave ${id}`));
    },
  });
  const container = createContainer([channel]);
  const optionsOf = (id) => ({ name: 'page', provide: [value(Id, id)] });
  const family = scopeFamily(container, optionsOf, options);
  const shown = {};
  function Page({ id }) {
    return (
      <FamilyProvider family={family.under(useScope())} id={id}>
        <Reader />
      </FamilyProvider>
    );
  }
  function Reader() {
    shown.scope = useScope();
    return useService(Channel);
  }
  const app = (id) => <ScopeProvider scope={container}>{id && <Page id={id} />}</ScopeProvider>;
  return { log, leaving, container, family, shown, Page, app };
}

test('a page waits for the disposers of a scope that was kept after its provider had gone', async () => {
  const { log, leaving, shown, app } = setUp({ keepFor: 1 });
  const view = render(app('a'));
  view.rerender(app());
  while (!shown.scope.disposed) await sleep(2);
  await act(async () => view.rerender(app('a')));
  expect(log).toEqual(['join a']);
  leaving.resolve();
  await expect.poll(() => log).toEqual(['join a', 'leave a', 'join a']);
});

test('after a reset, the new scope of an id waits for the old one that a hold keeps', async () => {
  const { log, leaving, family, shown, app } = setUp();
  leaving.resolve();
  render(app('a'));
  const saving = hold(shown.scope);
  await act(async () => void family.reset('a'));
  expect(log).toEqual(['join a']);
  saving.dispose();
  await expect.poll(() => log).toEqual(['join a', 'leave a', 'join a']);
});

test("a session with no grace ends a family's scope that a hold keeps", async () => {
  const { log, leaving, container, shown, Page } = setUp();
  leaving.resolve();
  const session = (user) => (
    <ScopeProvider key={user} container={container} name="session" grace={0}>
      <Page id={user} />
    </ScopeProvider>
  );
  const view = render(session('ada'));
  hold(shown.scope);
  await act(async () => view.rerender(session('bob')));
  await expect.poll(() => log).toEqual(['join ada', 'leave ada', 'join bob']);
});

test('a page does not wait for a replaced provider of its own scope', async () => {
  const { log, leaving, family } = setUp();
  const never = deferred().promise;
  const Reader = ({ id }) => (id === 'slow' ? use(never) : <Channelled />);
  const Channelled = () => useService(Channel);
  const app = (...ids) =>
    ids.map((id, i) => (
      <FamilyProvider key={i} family={family} id={id} fallback={null}>
        <Reader id={id} />
      </FamilyProvider>
    ));
  const view = render(app('a'));
  await act(async () => view.rerender(app('b', 'b')));
  await act(async () => view.rerender(app('slow', 'b')));
  await act(async () => leaving.resolve());
  await act(() => sleep());
  expect(log).toEqual(['join a', 'leave a', 'join b']);
});
