import { prerender } from 'react-dom/static';
import { renderToString } from 'react-dom/server';
import { createContainer, scoped, scopeFamily, token, value } from 'scopewell';
import { FamilyProvider, ScopeProvider, useScope, useService } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { sleep, thrownBy } from '../support/helpers.ts';

const [User, Id, Order] = [token('User'), token('Id'), token('Order')];
const Title = () => useService(Order).title;

function setUp() {
  const log = [];
  const container = createContainer([
    scoped(Order, {
      deps: [User, Id],
      factory: async (user, id) => (log.push(`+${user}`), { user, title: `${id} of ${user}` }),
      dispose: ({ user }) => log.push(`-${user}`),
    }),
  ]);
  const orders = scopeFamily(container, (id) => ({ provide: [value(Id, id)] }), { timeout: 5 });
  const requestOf = (user) =>
    container.createScope({ name: 'request', provide: [value(User, user)] });
  const Route = () => (
    <FamilyProvider family={orders.under(useScope())} id="A">
      <Title />
    </FamilyProvider>
  );
  async function renderIn(scope) {
    const { prelude } = await prerender(
      <ScopeProvider scope={scope}>
        <Route />
      </ScopeProvider>,
    );
    return new Response(prelude).text();
  }
  return { log, container, orders, requestOf, renderIn };
}

afterEach(() => void vi.unstubAllGlobals());

test('requests for one id share nothing, and each loader shares with its own page', async () => {
  const { log, orders, requestOf, renderIn } = setUp();
  const requests = ['Ann', 'Bob'].map(requestOf);
  await Promise.all(requests.map((request) => orders.under(request).load('A', [Order])));
  expect(await Promise.all(requests.map(renderIn))).toEqual(['A of Ann', 'A of Bob']);
  for (const request of requests) await request.dispose();
  expect(log).toEqual(['+Ann', '+Bob', '-Ann', '-Bob']);
});

test('a scope lasts as long as its request, past the timeout and the abort of its loader', async () => {
  const { log, orders, requestOf, renderIn } = setUp();
  const [loaded, rendered, loader] = [requestOf('Ann'), requestOf('Bob'), new AbortController()];
  await orders.under(loaded).load('A', [Order], loader.signal);
  loader.abort();
  await renderIn(rendered);
  await sleep(30);
  expect(log).toEqual(['+Ann', '+Bob']);
});

const refusal = { code: 'no-scope', message: expect.stringContaining('named "request"') };

test.each([
  ['the container', (container) => container],
  ['a scope that lasts', (container) => container.createScope({ name: 'app' })],
])('a route scope below %s is refused, as all users would share it', async (_, parentOf) => {
  const { log, container, orders, requestOf } = setUp();
  const family = orders.under(parentOf(container));
  await expect(family.load('A', [Order])).rejects.toMatchObject(refusal);
  const page = (
    <ScopeProvider scope={requestOf('Ann')}>
      <FamilyProvider family={family} id="A">
        <Title />
      </FamilyProvider>
    </ScopeProvider>
  );
  expect(thrownBy(() => renderToString(page))).toMatchObject(refusal);
  expect(log).toEqual([]);
});

test('the provider also refuses on a server that has a DOM shim', () => {
  vi.stubGlobal('window', {});
  vi.stubGlobal('document', {});
  const page = <FamilyProvider family={setUp().orders} id="A" />;
  expect(thrownBy(() => renderToString(page))).toMatchObject(refusal);
});
