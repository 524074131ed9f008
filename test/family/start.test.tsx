// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { StrictMode, Suspense, use } from 'react';
import { renderToString } from 'react-dom/server';
import { createContainer, inject, scoped, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, useService } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { deferred } from '../support/helpers.ts';

const [Id, Channel] = [token('Id'), token('Channel')];

afterEach(cleanup);

function setUp({ eager = false, leaving } = {}) {
  const log = [];
  const channel = scoped(Channel, {
    in: 'page',
    eager,
    factory: () => inject(Id),
    start(id) {
      log.push(`join ${id}`);
      const leave = () => void log.push(`leave ${id}`);
      return () => (leaving ? leaving.then(leave) : leave());
    },
  });
  const request = createContainer([channel]).createScope({ name: 'request' });
  const family = scopeFamily(request, (id) => ({ name: 'page', provide: [value(Id, id)] }));
  const Reader = () => useService(Channel);
  const page = (id, { key, beside } = {}) => (
    <StrictMode>
      <Suspense>
        <FamilyProvider key={key} family={family} id={id}>
          <Reader />
          {beside}
        </FamilyProvider>
      </Suspense>
    </StrictMode>
  );
  return { log, family, page };
}

test.each([
  ['another id', false, false],
  ['another id and key', true, false],
  ['a loader and another id', false, true],
])('after %s, a service starts once the old scope is disposed', async (_, keyed, loads) => {
  const leaving = deferred();
  const { log, family, page } = setUp({ leaving: leaving.promise });
  const view = render(page('a', { key: keyed ? 'a' : undefined }));
  if (loads) await family.load('b', [Channel]);
  await act(async () => view.rerender(page('b', { key: keyed ? 'b' : undefined })));
  expect([view.container.textContent, log]).toEqual(['b', ['join a']]);
  await act(async () => leaving.resolve());
  await expect.poll(() => log).toEqual(['join a', 'leave a', 'join b']);
});

test('nothing starts for a loader, a server render or a dropped render, though it is eager', async () => {
  const { log, family, page } = setUp({ eager: true });
  const never = deferred().promise;
  const Wait = () => use(never);
  await family.load('preloaded', [Channel]);
  expect(renderToString(page('served'))).toContain('served');
  await act(async () => render(page('dropped', { beside: <Wait /> })));
  expect(log).toEqual([]);
});

test('acquire starts what is eager, and what a loader has built', async () => {
  const { log, family } = setUp({ eager: true });
  await family.load('a', [Channel]);
  family.acquire('a');
  family.acquire('b');
  expect(log).toEqual(['join a', 'join b']);
});
