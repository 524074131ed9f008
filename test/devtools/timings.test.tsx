// @vitest-environment jsdom
import { screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { createContainer, inject, scoped, singleton, token } from 'scopewell';
import { beforeEach, expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { facts, inspect, log, select, selected, showList, textOf } from './panel.tsx';

const [Page, Api, Config, Clock] = ['Page', 'Api', 'Config', 'Clock'].map((name) => token(name));

let now;
beforeEach(() => {
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});
const spend = (ms) => ({ at: (now += ms) });

/** A page that needs an async API, which needs a configuration, and that injects a clock. */
async function startUp() {
  const loading = deferred();
  const container = createContainer([
    singleton(Config, { factory: () => spend(10) }),
    singleton(Api, { deps: [Config], factory: () => (spend(20), loading.promise) }),
    scoped(Clock, { factory: () => spend(40), dispose: () => spend(3) }),
    scoped(Page, {
      deps: [Api],
      factory: () => (inject(Clock), spend(30)),
      dispose: () => sleep().then(() => spend(70)),
    }),
  ]);
  const page = container.createScope({ name: 'page' });
  const ready = page.getAsync(Page);
  spend(900);
  loading.resolve({});
  await ready;
  return { container, page };
}

const table = () =>
  [...screen.getByLabelText('Timings').tBodies[0].rows].map((row) =>
    [...row.cells].map(textOf).join(' '),
  );

const bars = () => [...screen.getByLabelText('Timeline').querySelectorAll('button')];

test('each service has its own time for deps, build, load and disposal', async () => {
  const { container, page } = await startUp();
  await page.dispose();
  inspect(container);
  await select('container');
  expect(table()).toEqual(['Api 10 20 900 –', 'Config 0.0 10 – –']);
  await userEvent.click(within(screen.getByLabelText('Log')).getAllByText('page #1')[0]);
  expect(table()).toEqual(['Page 970 30 – 70', 'Clock 0.0 40 – 3.0']);
  expect(facts().Closed).toMatch(/The disposal took 73 ms\.$/);
});

test('the start-up is a waterfall, whose bars lead to their services', async () => {
  inspect((await startUp()).container);
  await showList('Timeline');
  expect(screen.getByLabelText('Builds to show').textContent).toBe('Start-up, 1 s');
  expect(bars().map(textOf)).toEqual(['Page 1 s', 'Api 930 ms', 'Config 10 ms', 'Clock 40 ms']);
  const widthsOf = (bar) => [...bar.children[1].children].map(({ style }) => style.width).join(' ');
  expect(bars().map(widthsOf)).toEqual(['0% 97% 3%', '0% 1% 2% 90%', '0% 0% 1%', '93% 0% 4%']);
  await userEvent.click(bars()[2]);
  expect(selected()).toBe('Config singleton');
  expect(facts()).toEqual({ Owner: 'container', 'Built for': 'Page → Api' });
});

test('builds after a pause get a waterfall of their own, and the start-up outlasts them all', async () => {
  const { container } = await startUp();
  for (let i = 0; i < 30; i++) {
    spend(5000);
    container.createScope().get(Clock);
  }
  inspect(container);
  await showList('Timeline');
  const choice = screen.getByLabelText('Builds to show');
  expect([...choice.options].map(textOf)).toEqual(['Start-up, 1 s', ...Array(19).fill('T, 40 ms')]);
  expect([choice.selectedIndex, ...bars().map(textOf)]).toEqual([19, 'Clock 40 ms']);
  await userEvent.selectOptions(choice, choice.options[0]);
  expect(bars()).toHaveLength(4);
});

test('a constructor that runs again after inject has waited is one build, and init is a step of it', async () => {
  const [config, api, opening] = [deferred(), deferred(), deferred()];
  class Orders {
    first = spend(1);
    config = inject(Config);
    second = spend(10);
    api = inject(Api);
    third = spend(100);
  }
  const container = createContainer([
    singleton(Config, { factory: () => (spend(20), config.promise) }),
    singleton(Api, { factory: () => (spend(30), api.promise) }),
    singleton(Orders, { init: () => (spend(5), opening.promise) }),
  ]);
  const ready = container.getAsync(Orders);
  for (const [load, ms] of [
    [config, 200],
    [api, 300],
    [opening, 40],
  ]) {
    spend(ms);
    load.resolve({});
    await sleep();
  }
  await ready;
  inspect(container);
  expect(log().filter((entry) => entry.includes('Orders'))).toEqual(['built Orders in container']);
  await select('container');
  expect(table()).toEqual(['Orders 550 123 – 45 –', 'Api 0.0 30 300 – –', 'Config 0.0 20 200 – –']);
  await select('Orders');
  expect(facts().Waited).toBe('for Config, then Api in inject, and ran again after each.');
  await showList('Timeline');
  expect(bars().map(textOf)).toEqual(['Orders 718 ms', 'Config 220 ms', 'Api 330 ms']);
});

test('a burst keeps its first 200 builds, and counts the others', async () => {
  const container = createContainer([scoped(Clock, { factory: Object })]);
  for (let i = 0; i < 205; i++) container.createScope().get(Clock);
  inspect(container);
  await showList('Timeline');
  expect(bars()).toHaveLength(200);
  expect(screen.getByText('Later builds that are not shown: 5.')).toBeDefined();
});
