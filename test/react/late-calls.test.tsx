// @vitest-environment jsdom
// What an action does after the page that began it has moved on.
import { createContainer, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useAction, useHandler, useService } from 'scopewell/react';
import { describe, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();

const User = token('User');

describe('a handler that is called after its provider has replaced the scope', () => {
  async function submitAndSwitch(providerOf) {
    const [root, validation, saved, handlers] = [createRealRoot(), deferred(), [], {}];
    function Page() {
      const user = useService(User);
      const save = useAction((scope, text) => saved.push([text, user, scope.get(User)]));
      const whoAmI = useHandler(() => user);
      const submit = useAction(async () => {
        await validation.promise;
        await save(`by ${whoAmI()}`);
      });
      Object.assign(handlers, { save, submit });
      return user;
    }
    await root.render(providerOf('ann', <Page />));
    const { save, submit } = handlers;
    const submitted = submit();
    await root.render(providerOf('bob', <Page />));
    await root.shows('bob');
    await save('pressed');
    validation.resolve();
    return { submitted, saved };
  }

  test('runs in the old scope for an action that began there, and in the new for others', async () => {
    const users = scopeFamily(createContainer([]), (id) => ({ provide: [value(User, id)] }));
    const { submitted, saved } = await submitAndSwitch((id, page) => (
      <FamilyProvider family={users} id={id}>
        {page}
      </FamilyProvider>
    ));
    await submitted;
    expect(saved).toEqual([
      ['pressed', 'bob', 'bob'],
      ['by ann', 'ann', 'ann'],
    ]);
    expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/a `key`/)));
  });

  test('is refused for an action whose session has ended', async () => {
    const { submitted, saved } = await submitAndSwitch((id, page) => (
      <ScopeProvider grace={0} provide={[value(User, id)]}>
        {page}
      </ScopeProvider>
    ));
    await expect(submitted).rejects.toMatchObject({ code: 'disposed' });
    expect(saved).toEqual([['pressed', 'bob', 'bob']]);
  });
});

test.for([
  ['goes to onError if the form has gone', null, new Error('500'), 1],
  ['is not reported if it was only cancelled', null, new DOMException('', 'AbortError'), 0],
  ['is left to React while the form is mounted', 'stays', new Error('500'), 0],
])("the failure of a form's action %s", async ([, stays, error, reports]) => {
  const [root, server, onError] = [createRealRoot(), deferred(), vi.fn()];
  let save;
  function Form() {
    save = useAction(() => server.promise);
  }
  const show = (isOpen) =>
    root.render(
      <ScopeProvider onError={onError}>
        {isOpen && (
          <ScopeProvider>
            <Form />
          </ScopeProvider>
        )}
      </ScopeProvider>,
    );
  await show(true);
  const failed = save(new FormData()).catch((thrown) => thrown);
  await show(stays);
  server.reject(error);
  expect(await failed).toBe(error);
  await sleep();
  expect(onError.mock.calls).toEqual(Array(reports).fill([error]));
});

test('a form that React submits reports its failure once it has gone', async () => {
  const [root, server, onError] = [createRealRoot(), deferred(), vi.fn()];
  const Form = () => (
    <form action={useAction(() => server.promise)}>
      <button>Save</button>
    </form>
  );
  await root.render(
    <ScopeProvider onError={onError}>
      <Form />
    </ScopeProvider>,
  );
  root.click('Save');
  await root.render(<ScopeProvider onError={onError} />);
  server.reject(new Error('500'));
  await until(() => expect(onError.mock.calls).toEqual([[new Error('500')]]));
});
