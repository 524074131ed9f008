// @vitest-environment jsdom
// A form and its answer must not pass from one user, tenant or row to another.
import { createContainer, inject, scopeFamily, service, token, value } from 'scopewell';
import { DialogOutlet, dialogs, useDialogs } from 'scopewell/dialogs';
import { FamilyProvider, ScopeProvider, useAction, useScope, useService } from 'scopewell/react';
import { expect, test } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();

const Id = token('Id');
const Question = ({ about }) => ` Delete ${about}?`;

function createApp() {
  const [root, container] = [createRealRoot(), createContainer([])];
  const show = (page) =>
    root.render(
      <ScopeProvider container={container}>
        {page}
        <DialogOutlet />
      </ScopeProvider>,
    );
  return { ...root, container, show };
}

test("what a singleton opens for a session's action closes at sign-out, and opens no more", async () => {
  const { show, shows, text } = createApp();
  const Confirm = service('Confirm', () => ({ open: inject(dialogs).open }));
  let remove;
  function Page() {
    const [user, confirm] = [useService(Id), useService(Confirm)];
    remove = useAction(async () => {
      await sleep();
      return [
        await confirm.open(Question, { about: user }),
        await confirm.open(Question, { about: user }),
      ];
    });
    return user;
  }
  const session = (user) => (
    <ScopeProvider key={user} grace={0} provide={[value(Id, user)]}>
      <Page />
    </ScopeProvider>
  );
  await show(session('ann'));
  const answers = remove();
  await shows('ann Delete ann?');
  await show(session('bob'));
  await shows('bob');
  expect([await answers, text()]).toEqual([[undefined, undefined], 'bob']);
});

test.for(['its own', 'an outer'])(
  'a form closes while %s FamilyProvider loads the next id',
  async (kind) => {
    const { show, shows, container } = createApp();
    const south = deferred();
    const tenants = scopeFamily(container, (id) => ({ name: 'tenant', provide: [value(Id, id)] }));
    const pages = scopeFamily(container, () => ({}));
    const Name = service('Name', () => (inject(Id) === 'south' ? south.promise : 'north'), {
      in: 'tenant',
    });
    let opener;
    function Page() {
      opener = useDialogs();
      return useService(Name);
    }
    const Inner = () => (
      <FamilyProvider family={pages.under(useScope())} id="1">
        <Page />
      </FamilyProvider>
    );
    const tenant = (id) => (
      <FamilyProvider family={tenants} id={id} fallback="loading">
        {kind === 'its own' ? <Page /> : <Inner />}
      </FamilyProvider>
    );
    await show(tenant('north'));
    const answer = opener.open(Question, { about: 'north' });
    await shows('north Delete north?');
    await show(tenant('south'));
    await shows('loading');
    expect(await answer).toBeUndefined();
    south.resolve('south');
    await shows('south');
  },
);

test('development warns when an open id is asked another question', async () => {
  let opener;
  const Page = () => void (opener = useDialogs());
  await createApp().show(<Page />);
  const ask = (about) => void opener.open(Question, { about, onDone() {} }, { id: 'confirm' });
  ask(1);
  ask(1);
  expect(warnings).toEqual([]);
  ask(2);
  expect(warnings).toEqual([expect.stringMatching(/id confirm is open with another `about`/)]);
});
