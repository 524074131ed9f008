// @vitest-environment jsdom
// One whole app on the real scheduler, with a real router.
import { createMemoryRouter, Outlet, RouterProvider, useParams } from 'react-router';
import {
  createContainer,
  inject,
  ownerSignal,
  scopeFamily,
  service,
  token,
  value,
} from 'scopewell';
import { FamilyProvider, ScopeProvider, useAction, useScope, useService } from 'scopewell/react';
import { expect, test } from 'vitest';
import { sleep } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';
import { collectWarningsOfEachTest } from '../support/warnings.ts';

const warnings = collectWarningsOfEachTest();

function createApp() {
  /** All that has been opened and not yet closed. */
  const open = new Set();
  const opened = (name) => (open.add(name), () => open.delete(name));
  const loads = [];
  const [User, TenantId, OrderId] = ['User', 'TenantId', 'OrderId'].map((name) => token(name));

  const Config = service('Config', () => sleep(5).then(() => ({ host: 'api' })));
  const Api = service(
    'Api',
    () => {
      const [user, { host }, signal] = [inject(User), inject(Config), inject(ownerSignal)];
      const load = (path) => (loads.push(path), sleep(5).then(() => `${host}/${path} for ${user}`));
      const save = () =>
        new Promise((_, fail) => {
          const close = opened(`save of ${user}`);
          signal.addEventListener('abort', () => (close(), fail(signal.reason)));
        });
      return { load, save, dispose: opened(`api of ${user}`) };
    },
    { in: 'session' },
  );
  const Socket = service('Socket', () => `${inject(User)}@${inject(TenantId)}`, {
    in: 'tenant',
    start: (name) => opened(`socket ${name}`),
  });
  const Order = service('Order', () => inject(Api).load(`${inject(TenantId)}/${inject(OrderId)}`), {
    in: 'order',
  });

  const container = createContainer([]);
  const named = (name, Key, options) =>
    scopeFamily(container, (id) => ({ name, provide: [value(Key, id)] }), options);
  const [tenants, orders] = [
    named('tenant', TenantId),
    named('order', OrderId, { keepFor: 60_000 }),
  ];

  const Level = ({ family, param, children }) => (
    <FamilyProvider family={family.under(useScope())} id={useParams()[param]}>
      {children}
    </FamilyProvider>
  );
  const TenantLayout = () => [`${useService(Socket)}: `, <Outlet key="" />];
  function OrderPage() {
    const save = useAction((scope) => scope.get(Api).save());
    return [
      useService(Order),
      <button key="" onClick={save}>
        .
      </button>,
    ];
  }

  const routers = new WeakMap();
  let router;
  function Routes() {
    const session = useScope();
    const loader = ({ params, request: { signal } }) =>
      tenants
        .under(session)
        .load(
          params.tenant,
          (tenant) => orders.under(tenant).load(params.id, [Order], signal),
          signal,
        );
    const order = (
      <Level family={orders} param="id">
        <OrderPage />
      </Level>
    );
    const tenant = (
      <Level family={tenants} param="tenant">
        <TenantLayout />
      </Level>
    );
    const routes = [
      { path: '/', element: 'home' },
      { path: ':tenant', element: tenant, children: [{ path: ':id', loader, element: order }] },
    ];
    if (!routers.has(session)) routers.set(session, createMemoryRouter(routes));
    router = routers.get(session);
    return <RouterProvider router={router} />;
  }

  const App = ({ user }) =>
    user ? (
      <ScopeProvider
        key={user}
        container={container}
        name="session"
        grace={0}
        provide={[value(User, user)]}
      >
        <Routes />
      </ScopeProvider>
    ) : (
      'signed out'
    );
  return { App, open, loads, go: (path) => router.navigate(path) };
}

test.each([
  ['through the sign-in page', true],
  ['straight away', false],
])('another user signs in %s, and nothing of the first is open or visible', async (_, signsOut) => {
  const { App, open, loads, go } = createApp();
  const { render, shows, click } = createRealRoot();
  const isOpen = (...names) => until(() => expect(open).toEqual(new Set(names)));

  await render(<App user="ann" />);
  await go('/acme/7');
  await shows('ann@acme: api/acme/7 for ann.');
  await isOpen('api of ann', 'socket ann@acme');

  // The save keeps its tenant open, and the next tenant starts all the same.
  click('.');
  await go('/globex/7');
  await shows('ann@globex: api/globex/7 for ann.');
  await isOpen('api of ann', 'save of ann', 'socket ann@acme', 'socket ann@globex');

  await render(signsOut ? <App /> : <App user="bob" />);
  expect(open).toEqual(new Set());
  await render(<App user="bob" />);
  await go('/acme/7');
  await shows('bob@acme: api/acme/7 for bob.');
  await isOpen('api of bob', 'socket bob@acme');
  expect([loads, warnings]).toEqual([['acme/7', 'globex/7', 'acme/7'], []]);
});
