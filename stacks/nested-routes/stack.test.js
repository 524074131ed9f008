// A session, a tenant and a page, each a family under the one above, with two routers.
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchConsole } from '../../test/support/browser.ts';
import { describeViteApp } from '../support/vite-app.js';

/** Well under the 10 s after which a scope that waits for its page ends anyway. */
const PROMPTLY = { timeout: 4000 };

const ROUTERS = [
  ['React Router', { router: 'React Router' }],
  ['TanStack Router', { router: 'TanStack Router' }],
  ['TanStack Router that caches for ever', { router: 'TanStack Router', staleTime: Infinity }],
];

describeViteApp(import.meta.url, (site) => {
  describe.each(ROUTERS)('with %s', (_, setUp) => {
    const open = () => openDeepLink(site, setUp);
    describeNavigation(open);
    describeSignOut(open);
  });
});

/** Opens Ann's order 1 of the tenant North, and checks that each level loads and starts once. */
async function openDeepLink(site, setUp) {
  const page = await site.browser.newPage();
  const problems = watchConsole(page);
  onTestFinished(async () => {
    const used = await page.evaluate(() => globalThis.desk.usedAfterDisposal);
    await page.context().close();
    expect([used, problems]).toEqual([[], []]);
  });
  await page.addInitScript((given) => (globalThis.setUp = given), setUp);
  await page.goto(new URL('north/1', site.url).href);

  let seen = 0;
  const newEvents = async () => (await page.evaluate(() => globalThis.desk.events)).slice(seen);
  const visit = {
    page,
    click: (name) => page.getByText(name, { exact: true }).click(),
    shows: (name) => page.getByRole('heading', { name, exact: true }).waitFor(),
    stall: (name) => page.evaluate((it) => globalThis.desk.stall(it), name),
    answer: (name) => page.evaluate((it) => globalThis.desk.answer(it), name),
    /** Waits until exactly these have happened since the last call, in any order, and returns them. */
    async expectEvents(...expected) {
      await expect.poll(async () => sorted(await newEvents()), PROMPTLY).toEqual(sorted(expected));
      const events = (await newEvents()).slice(0, expected.length);
      seen += expected.length;
      return events;
    },
  };
  await visit.shows('ann/north/1');
  await visit.expectEvents(...opened('ann', 'ann/north', 'ann/north/1'));
  return visit;
}

const sorted = (events) => events.toSorted((a, b) => a.localeCompare(b));
const opened = (...names) => names.flatMap((name) => [`load ${name}`, `start ${name}`]);
const ended = (...names) => names.map((name) => `end ${name}`);

const LEAVE_NORTH = ended('ann/north/1', 'ann/north');
const OPEN_SOUTH = opened('ann/south', 'ann/south/1');

function describeNavigation(open) {
  test('another page, another tenant and Back each load only what is new, once', async () => {
    const { page, click, shows, expectEvents } = await open();
    await click('/north/2');
    await expectEvents(...opened('ann/north/2'), 'end ann/north/1');
    await page.goBack();
    await expectEvents(...opened('ann/north/1'), 'end ann/north/2');
    await click('/south/1');
    await expectEvents(...OPEN_SOUTH, ...LEAVE_NORTH);
    await page.goBack();
    await shows('ann/north/1');
    await expectEvents(...opened('ann/north', 'ann/north/1'), ...ended('ann/south/1', 'ann/south'));
    await click('/');
    await expectEvents(...LEAVE_NORTH);
  });

  test('a preloaded tenant and page start when they show, and do not load again', async () => {
    const { click, shows, expectEvents } = await open();
    await click('Preload /south/1');
    await expectEvents('load ann/south', 'load ann/south/1', 'preloaded');
    await click('/south/1');
    await shows('ann/south/1');
    await expectEvents('start ann/south', 'start ann/south/1', ...LEAVE_NORTH);
  });

  test('a click during a preload joins it', async () => {
    const { click, shows, stall, answer, expectEvents } = await open();
    await stall('load ann/south/1');
    await click('Preload /south/1');
    await expectEvents('load ann/south', 'load ann/south/1');
    await click('/south/1');
    await answer('load ann/south/1');
    await shows('ann/south/1');
    await expectEvents('preloaded', 'start ann/south', 'start ann/south/1', ...LEAVE_NORTH);
  });

  test('revalidation loads nothing, and does not keep the tenant once it is left', async () => {
    const { page, click, expectEvents } = await open();
    await page.getByLabel('Note').fill('Kept');
    await click('Revalidate');
    await expectEvents('revalidated');
    expect(await page.getByLabel('Note').inputValue()).toBe('Kept');
    await click('/south/1');
    await expectEvents(...OPEN_SOUTH, ...LEAVE_NORTH);
  });

  test.for([false, true])(
    'a switch during a save starts the new tenant, and the old ends after the save (preload: %s)',
    async (preloads) => {
      const { click, stall, answer, expectEvents } = await open();
      if (preloads) {
        await click('Preload /north/2');
        await expectEvents('load ann/north/2', 'preloaded');
      }
      await stall('save ann/north/1');
      await click('Save');
      await click('/south/1');
      await expectEvents('save ann/north/1', ...OPEN_SOUTH);
      await answer('save ann/north/1');
      const others = preloads ? ['end ann/north/2'] : [];
      const events = await expectEvents('saved ann/north/1', ...LEAVE_NORTH, ...others);
      expect([events[0], events.at(-1)]).toEqual(['saved ann/north/1', 'end ann/north']);
    },
  );
}

function describeSignOut(open) {
  const ANN = [...LEAVE_NORTH, 'end ann'];
  const cases = [
    { when: 'at rest', path: '/north/1' },
    { when: 'during a save', button: 'Save', request: 'save ann/north/1', path: '/north/1' },
    { when: 'during a load', button: '/north/2', request: 'load ann/north/2', path: '/north/2' },
    {
      when: "during a tenant's load",
      button: '/south/1',
      request: 'load ann/south',
      path: '/south/1',
    },
    {
      when: 'during a preload',
      button: 'Preload /north/2',
      request: 'load ann/north/2',
      path: '/north/2',
      also: ['preloaded'],
    },
  ];

  /** Signs Bob in and opens a page, all of which has to be his own. */
  async function expectBobAt(path, { page, click, shows, expectEvents }) {
    await click('Sign in as bob');
    await click(path);
    const names = ['bob', `bob/${path.split('/')[1]}`, `bob${path}`];
    await shows(names[2]);
    await expectEvents(...opened(...names));
    expect(await page.getByRole('heading').allInnerTexts()).toEqual(names);
    expect(await page.getByLabel('Note').inputValue()).toBe('');
  }

  test.for(cases)('signing out $when ends all', async ({ button, request, path, also = [] }) => {
    const visit = await open();
    const { page, click, stall, expectEvents } = visit;
    await page.getByLabel('Note').fill('Private');
    if (request) {
      await stall(request);
      await click(button);
      await expectEvents(request);
    }
    await click('Sign out');
    const events = await expectEvents(...ANN, ...(request ? [`cancel ${request}`] : []), ...also);
    expect(events.filter((event) => event.startsWith('end'))).toEqual(ANN);
    await expectBobAt(path, visit);
  });

  test('signing out ends a preloaded tenant, which the next user loads anew', async () => {
    const visit = await open();
    await visit.click('Preload /south/1');
    await visit.expectEvents('load ann/south', 'load ann/south/1', 'preloaded');
    await visit.click('Sign out');
    await visit.expectEvents(...ANN, ...ended('ann/south/1', 'ann/south'));
    await expectBobAt('/south/1', visit);
  });

  test('a preload that ignores its signal delays neither sign-out nor the next user', async () => {
    const visit = await open();
    await visit.stall('load ann/north/careless');
    await visit.click('Preload /north/careless');
    await visit.expectEvents('load ann/north/careless');
    await visit.click('Sign out');
    await visit.expectEvents(...ANN, 'preloaded');
    await expectBobAt('/north/careless', visit);
    await visit.answer('load ann/north/careless');
    await visit.expectEvents('end ann/north/careless');
  });

  test.for(['ann', 'bob'])('Back after %s has signed in shows new services', async (user) => {
    const { page, click, shows, expectEvents } = await open();
    await click('Sign out');
    await expectEvents(...ANN);
    await click(`Sign in as ${user}`);
    await page.goBack();
    await shows(`${user}/north/1`);
    await expectEvents(...opened(user, `${user}/north`, `${user}/north/1`));
  });
}
