// @vitest-environment jsdom
import { act, render, screen, waitFor, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { Activity, StrictMode, Suspense, use } from 'react';
import { createContainer, hold, scoped, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useAction, useOwned } from 'scopewell/react';
import { describe, expect, test } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';
import { expectFact, expectRows, facts, inspect, log, rows, select, Uses } from './panel.tsx';

const [Draft, OtherDraft] = [tracked('Draft'), tracked('OtherDraft')];
const Id = token('Id');

const selectInLog = async (name) =>
  userEvent.click((await within(screen.getByLabelText('Log')).findAllByText(name))[0]);

describe('why a scope was replaced', () => {
  const withId = (id) => ({ provide: [value(Id, id)] });

  test.each([
    ['value(Id) changed', withId('secret 1'), withId('secret 2')],
    ['value(Id) changed in .tags', withId({ page: 1, tags: [] }), withId({ page: 1, tags: [] })],
    ['value(Id) is another function', withId(() => {}), withId(() => {})],
    ['value(Id) is another object', withId(new Date(0)), withId(new Date(0))],
    [
      'a binding of Draft was added; a binding of Id was removed',
      withId(1),
      { provide: [scoped(Draft)] },
    ],
    [
      'a binding of Draft has another class, function or option',
      { provide: [scoped(Draft)] },
      { provide: [scoped(Draft, { class: OtherDraft })] },
    ],
    ['its name changed', {}, { name: '' }],
    ['its signal changed', {}, { signal: new AbortController().signal }],
  ])('%s', async (why, before, after) => {
    const container = createContainer([]);
    const Form = (props) => <ScopeProvider container={container} {...props} />;
    render(<Form {...before} />, { wrapper: StrictMode }).rerender(<Form {...after} />);
    inspect(container);
    expect(rows()).toContain('  scope #2 <Form> live replaced ×1');
    expect(log()).toContain(`replaced scope #1: ${why}`);
    await select('scope #2');
    expect(facts().Replaces).toBe(`scope #1, as ${why}.`);
    await selectInLog('scope #1');
    expect(facts()).toMatchObject({
      Replaced: `by scope #2, as ${why}.`,
      Closed: expect.stringMatching(/^It was replaced\./),
    });
    expect(document.body.innerHTML).not.toContain('secret');
  });

  test('a scope that follows its parent names the first cause', async () => {
    const container = createContainer([]);
    const Page = ({ id }) => (
      <ScopeProvider container={container} name="page" provide={[value(Id, id)]}>
        <ScopeProvider name="form" />
      </ScopeProvider>
    );
    const { rerender } = render(<Page id={1} />);
    for (const id of [1, 2, 3]) rerender(<Page id={id} />);
    inspect(container);
    expect(rows()).toContain('    form #6 <Page> live replaced ×2');
    await select('form #6');
    expect(facts().Replaces).toBe(
      'form #4, as its parent changed from page #3 to page #5. In page #5, value(Id) changed.',
    );
  });
});

describe('why a scope is alive', () => {
  async function reasonFor(name, container) {
    inspect(container);
    await select(name);
    return facts().Alive;
  }

  test('code made it, and is named', async () => {
    const container = createContainer([]);
    const openReport = () => container.createScope({ name: 'report' });
    openReport();
    expect(await reasonFor('report #1', container)).toMatch(
      /^The code that made it has not disposed it\. openReport in reasons\.test\.tsx/,
    );
  });

  test('a hold below it delays its disposal, and a disposer then does', async () => {
    const closing = deferred();
    const container = createContainer([scoped(Draft, { dispose: () => closing.promise })]);
    const page = container.createScope({ name: 'page' });
    const job = page.createScope({ name: 'job' });
    const startExport = () => hold(job);
    const held = startExport();
    job.get(Draft);
    void page.dispose();
    expect(await reasonFor('page #1', container)).toMatch(
      /^The code .* disposed it\. Since T its disposal waits for: A hold on job #2, since T\. No grace limits the wait for it\. startExport in reasons/,
    );
    held.dispose();
    await waitFor(() => expect(facts().Alive).toBe('Its disposal waits for job #2.'));
    await userEvent.click(within(screen.getByLabelText('Details of page #1')).getByText('job #2'));
    expect(facts().Alive).toBe('Its disposal waits for that of Draft.');
    closing.resolve();
    await waitFor(() => expect(facts().Closed).toMatch(/^Its parent was disposed\./));
    expect(facts().Alive).toBeUndefined();
  });

  test('an action outlasts its unmount', async () => {
    const container = createContainer([]);
    const saving = deferred();
    const Save = () => (
      <button onClick={useAction(() => saving.promise, { name: 'save' })}>Save</button>
    );
    const { unmount } = render(
      <ScopeProvider container={container} name="form">
        <Save />
      </ScopeProvider>,
    );
    await userEvent.click(screen.getByText('Save'));
    unmount();
    expect(await reasonFor('form #1', container)).toMatch(
      /^Its component unmounted\. Since T its disposal waits for: The action save #2 of form #1, since T/,
    );
    saving.resolve();
    await waitFor(() => expect(facts().Closed).toMatch(/^Its component unmounted\./));
  });

  test('an action that has no name is told by its scope', async () => {
    const container = createContainer([]);
    const Save = () => <button onClick={useAction(() => deferred().promise)}>Save</button>;
    render(
      <ScopeProvider container={container} grace={0}>
        <Save />
      </ScopeProvider>,
    );
    await userEvent.click(screen.getByText('Save'));
    expect(await reasonFor('scope #1', container)).toMatch(
      'An unnamed action of scope #1, in action #2, since T.',
    );
  });

  test('a family names its holders, also after a reset', async () => {
    const container = createContainer([]);
    const family = scopeFamily(container, () => ({ name: 'order' }));
    const Order = () => <FamilyProvider family={family} id="A-7" />;
    const printOrder = () => family.acquire('A-7');
    const handle = printOrder();
    const loading = deferred();
    void family.load('A-7', () => loading.promise);
    render(<Order />);
    expect(await reasonFor('order #1 [A-7]', container)).toMatch(
      /^A family keeps it for 3 holders: A FamilyProvider in <Order>, which is mounted\. A handle from acquire\(\), since T\. printOrder in reasons.* A loader at work\.$/,
    );
    await act(async () => loading.resolve());
    await act(async () => void family.reset('A-7'));
    await expectFact(
      'Alive',
      'Its family was reset, and its disposal waits for one holder: A handle',
    );
    expect(log()).toContain('replaced order #1 [A-7]: its family was reset');
    await handle.dispose();
    await expectFact('Closed', 'Its family was reset.');
  });

  test('a family keeps it for its page, or for keepFor', async () => {
    const container = createContainer([]);
    const family = scopeFamily(container, () => ({ name: 'order' }), { keepFor: Infinity });
    const navigation = new AbortController();
    await family.load(7, [], navigation.signal);
    expect(await reasonFor('order #1 [7]', container)).toMatch(/keeps it until the page shows\.$/);
    expect(rows()).toContain('  order #1 [7] kept');
    navigation.abort();
    await expectFact('Alive', 'until keepFor has passed.');
  });

  test('the grace that limits an action is named, and so is what it cut short', async () => {
    const container = createContainer([]);
    const saveOrder = () => deferred().promise;
    const Save = () => <button onClick={useAction(saveOrder, { grace: 60_000 })}>Save</button>;
    const Session = ({ grace }) => (
      <ScopeProvider container={container} name="session" grace={grace}>
        <Save />
      </ScopeProvider>
    );
    const app = render(<Session />);
    await userEvent.click(screen.getByText('Save'));
    expect(await reasonFor('session #1', container)).toMatch(
      'The action saveOrder #2 of session #1, since T. Its own grace limits the wait for it to 60 s.',
    );
    expect(rows()).toContain('    saveOrder #2 action live');
    app.rerender(<Session grace={0} />);
    await expectFact('Alive', 'The grace of session #1 limits the wait for it to 0 ms.');
    await select('saveOrder #2');
    app.unmount();
    await expectFact('Closed', 'A grace ran out before the action had ended');
  });

  test('components that Suspense hides still use a scope that was replaced', async () => {
    const container = createContainer([]);
    const never = deferred().promise;
    const Details = ({ id }) => (id === 1 ? null : use(never));
    const Page = ({ id }) => (
      <ScopeProvider container={container} name="page" provide={[value(Id, id)]} fallback={null}>
        <Details id={id} />
      </ScopeProvider>
    );
    const { rerender } = render(<Page id={1} />);
    await act(async () => rerender(<Page id={2} />));
    expect(await reasonFor('page #1', container)).toBe(
      'Its provider has replaced it, but components that Suspense hides still use it.',
    );
    expect(rows()).toContain('  page #1 <Page> leaving');
  });

  test('a render is suspended on one of its services', async () => {
    const container = createContainer([scoped(Draft, { factory: () => deferred().promise })]);
    const form = (
      <ScopeProvider container={container} name="form">
        <Uses service={Draft} />
      </ScopeProvider>
    );
    await act(async () => render(<Suspense>{form}</Suspense>));
    expect(await reasonFor('form #1', container)).toBe(
      'A render made it, and is suspended on one of its services.',
    );
  });

  test('a render was dropped, until the timeout', async () => {
    const container = createContainer([]);
    const never = deferred().promise;
    const Stuck = () => use(never);
    const Form = () => (
      <ScopeProvider container={container} name="form" timeout={300}>
        <Stuck />
      </ScopeProvider>
    );
    const app = await act(async () =>
      render(
        <Suspense>
          <Form />
        </Suspense>,
      ),
    );
    app.unmount();
    inspect(container);
    expect(rows()).toContain('  form #1 <Form> not yet committed');
    act(() => screen.getAllByText('form #1')[0].click());
    expect(facts().Alive).toMatch(/was dropped or .* disposed 300 ms after the last attempt\.$/);
    await expectRows(['container live']);
    expect(facts().Closed).toMatch(/^Its render was dropped, and the timeout passed\./);
  });

  test('its component is mounted, though Activity hides it', async () => {
    const container = createContainer([scoped(Draft)]);
    const Editor = () => void useOwned(Draft);
    const Tab = ({ mode }) => (
      <Activity mode={mode}>
        <ScopeProvider container={container} name="tab">
          <Editor />
        </ScopeProvider>
      </Activity>
    );
    const { rerender } = render(<Tab mode="visible" />);
    expect(await reasonFor('scope #2', container)).toBe(
      'The component that calls useOwned is mounted.',
    );
    await select('tab #1');
    expect(facts()).toEqual({
      Alive: 'Its provider is mounted.',
      Opened: 'at T for <Tab> in container',
    });
    rerender(<Tab mode="hidden" />);
    await expectRows([
      'container live',
      '  tab #1 <Tab> hidden',
      '    scope #2 <Editor> hidden',
      '      Draft scoped',
    ]);
    expect(facts().Alive).toBe('Its provider is mounted, and hidden by Activity.');
  });
});
