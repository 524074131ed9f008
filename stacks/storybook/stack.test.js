import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';
import { viteCommands } from '../support/route-scope.js';

const DEV = ['storybook', 'dev', '--ci', '--no-version-updates', '--exact-port'];

let app, env;
beforeAll(async () => {
  app = await install(import.meta.url);
  // Storybook keeps its settings in the home folder.
  env = { STORYBOOK_DISABLE_TELEMETRY: '1', HOME: app };
});

test('the portable stories pass in every order', async () => {
  expect(await exec(app, ['vitest', 'run'], env)).toMatch(/Tests +27 passed \(27\)/);
});

async function startDevServer() {
  const server = await start(app, [...DEV, '--host', '127.0.0.1', '--port', '$PORT'], env);
  // Storybook listens for a moment to see whether the port is free, long before it is ready.
  await vi.waitUntil(() => server.output().includes('Local:'), { timeout: 300_000 });
  return server;
}

describe.each(['development', 'production'])('Storybook in %s', (mode) => {
  const site = siteOn(async () => {
    if (mode === 'development') return startDevServer();
    await exec(app, ['storybook', 'build', '--output-dir', 'dist'], env);
    return start(app, viteCommands.serve);
  });

  /** Opens the frame that shows stories. `send` tells it what Storybook's sidebar and controls would. */
  async function open(query) {
    const page = await site.browser.newPage();
    page.setDefaultTimeout(120_000);
    const problems = watchConsole(page);
    onTestFinished(async () => {
      const events = await Promise.all(page.frames().map(eventsOf));
      await page.context().close();
      expect(events.join()).not.toContain('real');
      expect(problems).toEqual([]);
    });
    await page.route('**/favicon.ico', (route) => route.fulfill());
    await page.goto(new URL(`iframe.html?${query}`, site.url).href);
    const send = (...message) =>
      page.evaluate((it) => globalThis.__STORYBOOK_ADDONS_CHANNEL__.emit(...it), message);
    const root = page.locator('#storybook-root');
    return {
      page,
      send,
      select: (name) => send('setCurrentStory', { storyId: `orders--${name}`, viewMode: 'story' }),
      shows: (text) => root.filter({ hasText: new RegExp(`^${text}$`) }).waitFor(),
    };
  }

  const eventsOf = (frame) => frame.evaluate(() => globalThis.events?.join() ?? '');

  test('each story gets its own services, which end after its cleanups', async () => {
    const { page, select, shows } = await open('id=orders--family');
    await shows('Fragile 7Cart: 1');
    for (const [name, text] of [
      ['same-family', 'Heavy 7Cart: 1'],
      ['loading', 'Loading'],
      ['provider', 'Urgent 7Cart: 1'],
      ['bare', 'Cart: 1'],
      ['family', 'Fragile 7Cart: 1'],
    ]) {
      await finished(page);
      await select(name);
      await shows(text);
    }
    expect(await eventsOf(page)).toBe(Array(4).fill('clean up,dispose').join());
  });

  test('other args keep the services, and a remount renews them', async () => {
    const { page, send, shows } = await open('id=orders--family');
    const storyId = 'orders--family';
    await shows('Fragile 7Cart: 1');
    await send('updateStoryArgs', { storyId, updatedArgs: { label: 'Basket' } });
    await shows('Fragile 7Basket: 1');
    await send('updateStoryArgs', { storyId, updatedArgs: { id: '8', label: 'Cart' } });
    await shows('Fragile 8Cart: 1');
    await page.getByText('Cart: 1').click();
    await shows('Fragile 8Cart: 2');
    await send('forceRemount', { storyId });
    await shows('Fragile 8Cart: 1');
  });

  test.runIf(mode === 'development')('a story works after an edit of the preview', async () => {
    const { page, select, shows } = await open('id=orders--family');
    await shows('Fragile 7Cart: 1');
    await finished(page);
    await appendFile(join(app, '.storybook/preview.jsx'), 'globalThis.isEdited = true;\n');
    await page.waitForFunction(() => globalThis.isEdited);
    await finished(page);
    await select('provider');
    await shows('Urgent 7Cart: 1');
  });

  test('the Docs page shows every story with its own fakes', async () => {
    const { page } = await open('id=orders--docs&viewMode=docs');
    const texts = { family: 'Fragile 7', 'same-family': 'Heavy 7', provider: 'Urgent 7' };
    for (const [name, text] of Object.entries(texts)) {
      const frame = page.locator(`#iframe--orders--${name}`);
      await frame.scrollIntoViewIfNeeded();
      await frame.contentFrame().getByRole('heading', { name: text }).waitFor();
    }
    expect(await eventsOf(page)).toBe('');
  });
});

/** Storybook reloads the page if a story is left during its `play`, which would hide what is shared. */
const finished = (page) =>
  page.waitForFunction(() => globalThis.__STORYBOOK_PREVIEW__?.currentRender?.phase === 'finished');
