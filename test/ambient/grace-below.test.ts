// A scope whose `grace` has run out takes over the disposals below it that were waiting for holds.
import { createContainer, hold, ownerScope, scoped, token, withScope } from 'scopewell';
import { expect, test } from 'vitest';
import { sleep } from '../support/helpers.ts';

const [Sync, Draft] = [token('Sync'), token('Draft')];

test('a session ends although one of its disposers waits for a job whose scope is held', async () => {
  const session = createContainer([
    scoped(Sync, {
      deps: [ownerScope],
      factory: (owner) => ({ job: withScope(owner, (scope) => void hold(scope)) }),
      dispose: ({ job }) => job,
    }),
  ]).createScope({ grace: 0 });
  session.get(Sync);
  await sleep();
  const outcome = await Promise.race([session.dispose(), sleep(20).then(() => 'hangs')]);
  expect(outcome).toBeUndefined();
});

test('the errors of the scope below go to whoever disposed the session', async () => {
  const error = new Error('Not closed');
  const session = createContainer([
    scoped(Draft, { factory: () => ({}), dispose: () => Promise.reject(error) }),
  ]).createScope({ grace: 0 });
  const page = session.createScope();
  page.get(Draft);
  hold(page);
  const waiting = page.dispose();
  await expect(session.dispose()).rejects.toMatchObject({ errors: [error] });
  await expect(waiting).resolves.toBeUndefined();
});
