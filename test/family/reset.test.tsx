// @vitest-environment jsdom
import { Activity, Suspense, startTransition, useEffect } from 'react';
import { createContainer, inject, scopeFamily, service, token, value } from 'scopewell';
import { FamilyProvider, useAction, useService } from 'scopewell/react';
import { expect, test } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot, until } from '../support/real-root.tsx';

const Id = token('Id');

function setUp({ load, dispose } = {}) {
  const log = [];
  let count = 0;
  const make = () => {
    const name = `${inject(Id)}${++count}`;
    return load ? load(name) : name;
  };
  const Order = service('Order', make, {
    in: 'order',
    start: (it) => void log.push(`start ${it}`),
    dispose: dispose ?? ((it) => log.push(`dispose ${it}`)),
  });
  const container = createContainer([]);
  const optionsOf = (id) => ({ name: 'order', provide: [value(Id, id)] });
  const orders = scopeFamily(container, optionsOf, { keepFor: Infinity });
  function Row() {
    const order = useService(Order);
    useEffect(() => () => void log.push(`clean up ${order}`), [order]);
    return `[${order}]`;
  }
  const row = (id, key = id, children = <Row />) => (
    <FamilyProvider key={key} family={orders} id={id}>
      {children}
    </FamilyProvider>
  );
  return { ...createRealRoot(), log, container, orders, Order, Row, row };
}

test('mounted providers move to one new scope, and the old one goes after their cleanups', async () => {
  const { render, text, log, orders, row } = setUp();
  await render([row('a', 1), row('a', 2), row('b')]);
  log.length = 0;
  await orders.reset('a');
  expect(text()).toBe('[a3][a3][b2]');
  await until(() => expect(log).toEqual(['clean up a1', 'clean up a1', 'dispose a1', 'start a3']));
});

test('a scope that is only kept is disposed at once, and without an id all are', async () => {
  const { log, orders, Order } = setUp();
  for (const id of 'abc') await orders.load(id, [Order]);
  expect(orders.ids()).toEqual(['a', 'b', 'c']);
  void orders.reset('b');
  expect([orders.ids(), log]).toEqual([['a', 'c'], ['dispose b2']]);
  await orders.reset('unknown');
  await orders.reset();
  expect([orders.ids(), log]).toEqual([[], ['dispose b2', 'dispose a1', 'dispose c3']]);
});

test('an undefined id is refused, and resets nothing', () => {
  const { orders } = setUp();
  orders.acquire('a');
  expect(() => orders.reset(undefined)).toThrow('The id is undefined');
  expect(orders.ids()).toEqual(['a']);
});

test('a handle keeps the old scope until it lets go, while others get a new one', async () => {
  const { log, orders, Order } = setUp();
  const old = orders.acquire('a');
  old.scope.get(Order);
  const reset = orders.reset('a').then(() => log.push('reset'));
  expect(orders.acquire('a').scope.get(Order)).toBe('a2');
  await sleep();
  expect(old.scope.get(Order)).toBe('a1');
  await Promise.all([old.dispose(), reset]);
  expect([log.slice(2), orders.ids()]).toEqual([['dispose a1', 'reset'], ['a']]);
});

test('its promise has the errors of the disposal, and settles if the parent ends the scope', async () => {
  const { container, orders, Order } = setUp({ dispose: () => Promise.reject(new Error('stuck')) });
  await orders.load('a', [Order]);
  await expect(orders.reset('a')).rejects.toMatchObject({ errors: [{ message: 'stuck' }] });
  orders.acquire('b');
  const reset = orders.reset('b');
  await container.dispose();
  await expect(reset).resolves.toBeUndefined();
});

test("an action of that scope may await it, as a Delete button's does", async () => {
  const { render, click, shows, log, orders, row, Row } = setUp();
  const remove = async () => log.push(await orders.reset('a').then(() => 'deleted'));
  const Delete = () => <button onClick={useAction(remove)}>x</button>;
  await render(row('a', 1, [<Row key="1" />, <Delete key="2" />]));
  click('x');
  await shows('[a2]x');
  await until(() =>
    expect(log).toEqual(expect.arrayContaining(['deleted', 'dispose a1', 'start a2'])),
  );
});

test("React's own async action may await it", async () => {
  const { render, log, orders, row } = setUp();
  await render(row('a'));
  startTransition(async () => void log.push(await orders.reset('a').then(() => 'reset')));
  await until(() => expect(log).toContain('reset'));
});

test('a provider under a hidden Activity moves too', async () => {
  const { render, log, orders, row } = setUp();
  await render(<Activity>{row('a')}</Activity>);
  await render(<Activity mode="hidden">{row('a')}</Activity>);
  await orders.reset('a');
  expect(log).toContain('dispose a1');
});

test('a provider that is still loading shows the new scope', async () => {
  const load = (name) => (name === 'a1' ? deferred().promise : Promise.resolve(name));
  const { render, shows, orders, row } = setUp({ load });
  await render(<Suspense>{row('a')}</Suspense>);
  await orders.reset('a');
  await shows('[a2]');
  expect(orders.ids()).toEqual(['a']);
});
