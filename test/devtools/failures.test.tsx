// @vitest-environment jsdom
import { screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { createContainer, inject, ownerSignal, scoped, singleton, token } from 'scopewell';
import { expect, test, vi } from 'vitest';
import { deferred, tracked } from '../support/helpers.ts';
import { throwing } from '../transaction/resources.ts';
import { expectRows, facts, inspect, log, rows, select, showList, textOf } from './panel.tsx';

const [Page, Orders, Report, Api] = ['Page', 'Orders', 'Report', 'Api'].map((it) => tracked(it));
const ignore = () => {};

/** The lines of each failure, without its stack. */
async function failuresOf(container) {
  inspect(container);
  await showList('Failures');
  return Array.from(document.querySelectorAll('[aria-label=Failures] > li'), (item) =>
    [...item.children].filter((line) => !line.matches('.swi-frames')).map(textOf),
  );
}

test('names the service at fault, its error and the path, and marks all that failed', async () => {
  function connect() {
    throw new TypeError('no URL', { cause: 'empty setting' });
  }
  const container = createContainer([
    scoped(Page, { deps: [Orders] }),
    scoped(Orders, { factory: () => inject(Api) }),
    singleton(Api, { factory: connect }),
  ]);
  expect(() => container.createScope({ name: 'page' }).get(Page)).toThrow('no URL');
  expect(await failuresOf(container)).toEqual([
    [
      'Api failed to build in container T',
      'TypeError: no URL Caused by empty setting',
      'Page → Orders → Api',
    ],
  ]);
  expect(screen.getByText(/^connect in failures\.test\.tsx/)).toBeDefined();
  expect(rows()).toEqual([
    'container live',
    '  Api singleton failed',
    '  page #1 live',
    '    Orders scoped failed',
    '    Page scoped failed',
  ]);
  await select('Page');
  expect(textOf(screen.getByLabelText('Details of Page'))).toContain('Api failed to build');
});

test.each([new Error('offline'), 'offline'])(
  'a load that rejects with %o is one failure, also for those that joined it',
  async (error) => {
    const loading = deferred();
    const container = createContainer([
      singleton(Orders, { deps: [Api] }),
      singleton(Report, { deps: [Api] }),
      singleton(Api, { factory: () => loading.promise }),
    ]);
    const asked = Promise.allSettled([container.getAsync(Orders), container.getAsync(Report)]);
    loading.reject(error);
    await asked;
    expect(await failuresOf(container)).toEqual([
      [
        'Api failed to build in container T',
        String(error),
        'Orders → Api',
        'It also failed Report.',
      ],
    ]);
  },
);

test('two services that throw one error object in turn are two failures', async () => {
  const factory = throwing(new Error('offline'));
  const container = createContainer([singleton(Api, { factory }), singleton(Report, { factory })]);
  for (const key of [Api, Report]) expect(() => container.get(key)).toThrow('offline');
  expect((await failuresOf(container)).map(([first]) => first)).toEqual([
    'Report failed to build in container T',
    'Api failed to build in container T',
  ]);
});

test('a missing binding or owner is a failure, whoever asked', async () => {
  const container = createContainer([singleton(Orders, { deps: [Api] }), scoped(Page)]);
  for (const key of [Orders, Report, Page]) expect(() => container.get(key)).toThrow(/has no/);
  expect(await failuresOf(container)).toEqual([
    ['Page failed to resolve in container T', expect.stringContaining('no scope to live in')],
    ['Report failed to resolve in container T', expect.stringContaining('Report has no binding')],
    [
      'Orders failed to build in container T',
      expect.stringContaining('Api has no'),
      'Orders → Api',
    ],
  ]);
});

test('a failure that repeats is counted, and its mark goes when the service is built', async () => {
  let attempts = 0;
  const factory = async () => (++attempts > 3 ? {} : Promise.reject(new Error('offline')));
  const container = createContainer([singleton(Api, { factory })]);
  for (let i = 0; i < 3; i++) await container.getAsync(Api).catch(ignore);
  expect(await failuresOf(container)).toEqual([
    ['Api failed to build in container T ×3', 'Error: offline'],
  ]);
  await container.getAsync(Api);
  await expectRows(['container live', '  Api singleton']);
  await userEvent.click(screen.getByLabelText('Clear the failures'));
  expect(screen.getByText('No failure has been recorded.')).toBeDefined();
});

test('a start and a disposer can fail too, and lead to their scope after it has closed', async () => {
  vi.stubGlobal('reportError', ignore);
  const container = createContainer([
    scoped(Api, { start: throwing(new Error('no socket')) }),
    scoped(Orders, { dispose: () => Promise.reject(new Error('not flushed')) }),
    scoped(Report, { dispose: throwing(new Error('not closed')) }),
  ]);
  const form = container.createScope({ name: 'form' });
  for (const key of [Api, Orders, Report]) form.get(key);
  await form.dispose().catch(ignore);
  vi.unstubAllGlobals();
  expect(await failuresOf(container)).toEqual([
    ['Orders failed to dispose in form #1 T', 'Error: not flushed'],
    ['Report failed to dispose in form #1 T', 'Error: not closed'],
    ['Api failed to start in form #1 T', 'Error: no socket'],
  ]);
  await userEvent.click(within(screen.getByLabelText('Failures')).getByText('Orders'));
  expect(facts()).toEqual({ Owner: 'form #1, which has closed' });
});

test('a load that its scope cancels is no failure', async () => {
  const factory = (signal) => new Promise((_, reject) => (signal.onabort = reject));
  const container = createContainer([scoped(Api, { deps: [ownerSignal], factory })]);
  const form = container.createScope();
  await Promise.allSettled([form.getAsync(Api), form.dispose()]);
  inspect(container);
  expect(log()).toEqual(['closed scope #1', 'opened scope #1', 'opened container']);
  await showList('Timeline');
  expect(textOf(screen.getByLabelText('Timeline'))).toBe('Api cancelled');
});

test.each(
  [
    [undefined, 'undefined'],
    [new Response('', { status: 404 }), 'Status 404'],
    [new Proxy({}, { get: throwing(new Error('no')) }), 'A value that cannot be read'],
    [new Error('<img src=x>'), 'Error: <img src=x>'],
  ].map(([thrown, text]) => [text, () => thrown]),
)('whatever is thrown shows as text: %s', async (text, thrown) => {
  const Odd = token('Odd');
  const container = createContainer([singleton(Odd, { factory: throwing(thrown()) })]);
  expect(await container.getAsync(Odd).catch((error) => error === thrown())).toBe(true);
  expect(await failuresOf(container)).toEqual([['Odd failed to build in container T', text]]);
});
