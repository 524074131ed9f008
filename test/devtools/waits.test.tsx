// @vitest-environment jsdom
import { act, render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { Activity, Suspense, use } from 'react';
import {
  all,
  createContainer,
  hold,
  inject,
  scoped,
  scopeFamily,
  singleton,
  token,
  transient,
  value,
} from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope } from 'scopewell/react';
import { describe, expect, test } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';
import { expectFact, expectRows, facts, inspect, rows, select, selected, Uses } from './panel.tsx';

const [Api, Config, Db, Draft, Socket] = 'Api Config Db Draft Socket'
  .split(' ')
  .map((name) => tracked(name));
const Id = token('Id');
const never = deferred().promise;

async function factOf(heading, name, container) {
  inspect(container);
  await select(name);
  return facts()[heading];
}

test('a build waits for its deps, a load that it injects, its factory or its init', async () => {
  const config = deferred();
  class Orders {
    api = inject(Api);
  }
  const container = createContainer([
    singleton(Orders),
    singleton(Api, { deps: [all(Config), Db] }),
    transient(Config, { factory: () => config.promise }),
    singleton(Db, { init: () => never }),
  ]);
  void container.getAsync(Orders);
  expect(await factOf('Waits', 'Orders', container)).toBe(
    'Orders waits for Api, which it injects. Its constructor then runs again. ' +
      'Api waits for Config and Db in its deps. Config waits for its factory. Db waits for its init.',
  );
  await userEvent.click(screen.getByLabelText('Details of Orders').querySelectorAll('button')[3]);
  expect(selected()).toBe('Config transient building');
  await select('container');
  config.resolve({});
  await expectFact('Waits', 'Api waits for Db in its deps.');
});

describe('a start waits', () => {
  const start = () => {};

  test('for the commit of the provider that asked, which may lie below the owner', async () => {
    const container = createContainer([singleton(Socket, { start })]);
    const loading = deferred();
    const Slow = () => use(loading.promise);
    const page = (
      <ScopeProvider container={container} name="page">
        <Uses service={Socket} />
        <Slow />
      </ScopeProvider>
    );
    await act(async () => render(<Suspense>{page}</Suspense>));
    expect(await factOf('Waits', 'Socket', container)).toBe(
      'The start of Socket waits for React to commit the provider of page #1.',
    );
    expect(selected()).toBe('Socket singleton not started');
    await act(async () => loading.resolve());
    await expectRows(['container live', '  Socket singleton', '  page #1 live']);
  });

  test("for a family's page, and then for Activity to show it", async () => {
    const container = createContainer([scoped(Socket, { start })]);
    const family = scopeFamily(container, () => ({ name: 'room' }));
    await family.load('lobby', [Socket]);
    expect(await factOf('Waits', 'room #1 [lobby]', container)).toBe(
      "The start of Socket waits for a page to show room #1 [lobby], as a family's loader starts nothing.",
    );
    const room = <FamilyProvider family={family} id="lobby" />;
    await act(async () => render(<Activity mode="hidden">{room}</Activity>));
    await expectFact('Waits', 'the provider of room #1 [lobby], which is hidden, to be shown.');
  });

  test('for a predecessor of the same values that is held, and then for its disposers', async () => {
    const closing = deferred();
    const container = createContainer([scoped(Socket, { start, dispose: () => closing.promise })]);
    let scope;
    const Note = () => void (scope = useScope());
    const room = (key) => (
      <ScopeProvider key={key} container={container} name="room" provide={[value(Id, 1)]}>
        <Uses service={Socket} />
        <Note />
      </ScopeProvider>
    );
    const { rerender } = render(room('first'));
    const held = hold(scope);
    rerender(room('second'));
    expect(await factOf('Waits', 'room #2', container)).toBe(
      'The start of Socket waits for room #1 to end, as room #2 takes its place. ' +
        'Both have the same values, and a hold or an action delays the disposal of the old one.',
    );
    held.dispose();
    await expectFact('Waits', 'The disposers of the old scope are still running.');
  });

  test('for a predecessor that hidden components still use', async () => {
    const container = createContainer([scoped(Socket, { start })]);
    const Details = ({ id }) => (id === 1 ? null : use(never));
    const room = (id) => (
      <ScopeProvider container={container} name="room" provide={[value(Id, id)]}>
        <Uses service={Socket} />
        <Suspense>
          <Details id={id} />
        </Suspense>
      </ScopeProvider>
    );
    const { rerender } = render(room(1));
    await act(async () => rerender(room(2)));
    inspect(container);
    // The wait lasts for only a second.
    act(() => screen.getAllByText('room #2')[0].click());
    expect(facts().Waits).toMatch(
      /room #1 to end, .* components that Suspense hides still use it\.$/,
    );
  });
});

describe('why there are two', () => {
  test('a scoped service is built again below, and is tagged even if the one above comes later', async () => {
    const container = createContainer([scoped(Draft)]);
    const form = container.createScope({ name: 'form' });
    form.createScope({ name: 'tab' }).get(Draft);
    inspect(container);
    form.get(Draft);
    await expectRows([
      'container live',
      '  form #1 live',
      '    Draft scoped',
      '    tab #2 live',
      '      Draft scoped second copy',
    ]);
    await select('second copy');
    expect(facts().Copies).toBe(
      'There is another in form #1. It is scoped and has no "in", so each scope that asks gets its own. ' +
        "This one has the same inputs as the one in form #1. To share that one, bind Draft with { in: 'form' }.",
    );
  });

  test.each([
    ['It is scoped and has no "in"', scoped(Draft, { deps: [Id] }), [value(Id, 2)]],
    ['Each scope named page has its own.', scoped(Draft, { in: 'page' }), []],
    ['A transient is built anew', transient(Draft), []],
    ['The key is listed by more than one scope', scoped(Draft), [scoped(Draft)]],
    ['That is another key with the same name', scoped(Draft), [], tracked('Draft')],
  ])('%s', async (why, binding, provide, Other = Draft) => {
    const container = createContainer([value(Id, 1), scoped(Other), binding]);
    const outer = container.createScope({ name: 'page' });
    outer.get(Draft);
    outer.createScope({ name: 'page', provide }).get(Other);
    expect(await factOf('Copies', 'Draft', container)).toContain(
      `There is another in page #2. ${why}`,
    );
    expect(rows().join()).not.toContain('second copy');
  });
});
