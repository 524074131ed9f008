// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { createContext, Suspense, use } from 'react';
import { createContainer, scopeFamily, singleton, token } from 'scopewell';
import { FamilyProvider, ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { deferred } from '../support/helpers.ts';

const Room = token('Room');
const Route = createContext();
const never = deferred().promise;
const container = createContainer([]);
const family = scopeFamily(container, () => ({}));

afterEach(cleanup);

test.each([
  ['provider', ScopeProvider, { container }],
  ['FamilyProvider', FamilyProvider, { family, id: 'site' }],
])(
  'the `start` of the committed render runs below a %s that commits with it',
  async (_, Outer, props) => {
    const joined = [];
    const Chat = () => useService(Room) && use(Route) === 'a' && use(never);
    function Page() {
      const id = use(Route);
      const room = singleton(Room, { factory: () => ({}), start: () => void joined.push(id) });
      return (
        <ScopeProvider provide={[room]}>
          <Chat />
        </ScopeProvider>
      );
    }
    const app = (id) => (
      <Route value={id}>
        <Suspense>
          <Outer {...props}>
            <Page />
          </Outer>
        </Suspense>
      </Route>
    );
    const view = await act(async () => render(app('a')));
    await act(async () => view.rerender(app('b')));
    expect(joined).toEqual(['b']);
  },
);
