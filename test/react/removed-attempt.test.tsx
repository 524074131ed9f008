// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Suspense, use } from 'react';
import { scoped, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { deferred } from '../support/helpers.ts';

const [Id, Title] = [token('Id'), token('Title')];
const never = deferred().promise;
const Text = () => useService(Title);
const Wait = () => use(never);

afterEach(cleanup);

test('a provider mounts at the place of one that was removed while its update was suspended', async () => {
  const page = (id, waits) => (
    <Suspense>
      <ScopeProvider provide={[value(Id, id), scoped(Title, { factory: () => id })]}>
        {waits ? <Wait /> : <Text />}
      </ScopeProvider>
    </Suspense>
  );
  const app = (content) => <ScopeProvider>{content}</ScopeProvider>;
  const view = render(app(page('a')));
  await act(async () => view.rerender(app(page('b', true))));
  await act(async () => view.rerender(app(null)));
  await act(async () => view.rerender(app(page('c'))));
  expect(view.container.textContent).toBe('c');
});
