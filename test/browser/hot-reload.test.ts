import { cp, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { launchBrowser, watchConsole } from '../support/browser.ts';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const PATIENCE = { timeout: 30_000 };
vi.setConfig({ testTimeout: 90_000 });

let root, server, browser;
let version = 0;

beforeAll(async () => {
  root = await realpath(await mkdtemp(join(tmpdir(), 'scopewell-hot-')));
  await cp(path('fixtures/hot-app'), root, { recursive: true });
  await symlink(path('../../node_modules'), join(root, 'node_modules'), 'junction');
  server = await createServer({
    root,
    configFile: false,
    cacheDir: join(root, '.vite'),
    logLevel: 'error',
    plugins: [react()],
    resolve: {
      alias: [
        { find: /^scopewell$/, replacement: path('../../src/index.ts') },
        { find: /^scopewell\/(\w+)$/, replacement: path('../../src/$1/index.ts') },
      ],
    },
    // Pre-bundled, as an installed package is.
    optimizeDeps: { include: ['scopewell', 'scopewell/react', 'react-dom/client'] },
    server: { host: '127.0.0.1', port: 0 },
  });
  await server.listen();
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  await rm(root, { recursive: true, force: true });
});

/** Opens a page of the app, and waits until it shows `text`. */
async function open(address, text) {
  const page = await browser.newPage();
  const problems = watchConsole(page);
  const connected = page.waitForEvent('console', (it) => it.text() === '[vite] connected.');
  await page.goto(server.resolvedUrls.local[0] + address);
  await connected;
  await page.getByRole('list').getByText(text).waitFor();
  await page.evaluate(() => (window.notReloaded = true));
  return { page, problems };
}

/**
 * Edits a label in one of the app's files and waits for that to show. Returns the ids of the
 * services on screen before and after, by label.
 */
async function edit(
  { page, problems, warnings = [] },
  file,
  label = basename(file).replace(/\..*/, ''),
) {
  const shown = async () =>
    Object.fromEntries(
      await page.$$eval('li', (items) =>
        items.map((item) => [item.textContent.split(' ')[0], Number(item.dataset.id)]),
      ),
    );
  const before = await shown();

  const next = `${label} v${++version}`;
  const source = await readFile(join(root, file), 'utf8');
  await writeFile(join(root, file), source.replace(new RegExp(`${label} v\\d+`), next));
  await expect.poll(() => page.innerText('body'), PATIENCE).toContain(next);

  const aliveOrShownOnly = async () => {
    const alive = await page.evaluate(() => [...window.alive]);
    const ids = Object.values(await shown());
    return [...alive, ...ids].filter((id) => alive.includes(id) !== ids.includes(id));
  };
  await expect.poll(aliveOrShownOnly, PATIENCE).toEqual([]);
  expect(await page.evaluate(() => window.notReloaded)).toBe(true);
  expect(problems.splice(0)).toEqual(warnings);
  return { before, after: await shown() };
}

/** Opens a page once for the tests of a suite, as that takes far longer than an edit. */
function appAt(address, text) {
  const app = {};
  beforeAll(async () => void Object.assign(app, await open(address, text)), 90_000);
  afterAll(() => app.page?.close());
  return app;
}

describe.each([
  ['a container in a module', 'container'],
  ['a root provider with `provide`', 'provide'],
])('with %s', (_, style) => {
  const app = appAt(`?${style}`, 'clock');

  test.each([
    ['a component that uses services', 'fields.tsx'],
    ['the root component', 'app.tsx'],
  ])('editing %s keeps every instance', async (_, file) => {
    const { before, after } = await edit(app, file);
    expect(after).toEqual(before);
  });

  test.each([
    ['a class that is its own key', 'clock.ts', 'clock'],
    ['a class behind a token', 'http-api.ts', 'http-api'],
    ['a factory in the bindings', 'bindings.ts', 'bindings'],
    ['a class used inside a factory', 'smtp.ts', 'smtp'],
    ['the class of a useOwned', 'picker.ts', 'picker'],
    ['the token module', 'tokens.ts', 'http-api'],
  ])('editing %s takes effect and disposes the old instances', async (_, file, service) => {
    const { before, after } = await edit(app, file);
    expect(after[service]).toBeGreaterThan(before[service]);
  });
});

describe("in a provider's own list", () => {
  const app = appAt('?container', 'clock');

  test("editing the provider's component keeps every instance", async () => {
    const { before, after } = await edit(app, 'form.tsx');
    expect(after).toEqual(before);
  });

  test.each([
    ['a class that is listed inline', 'draft.ts', 'draft'],
    ['a class that is listed beside the component', 'history.ts', 'history'],
    ['a factory in a module of bindings', 'form-bindings.ts', 'form-bindings'],
    ['a class used inside such a factory', 'euros.ts', 'euros'],
    ['an imported factory that is listed inline', 'tax.ts', 'tax'],
    ['an inline factory', 'form.tsx', 'inline'],
  ])('editing %s replaces that scope and keeps the singletons', async (_, file, label) => {
    const { before, after } = await edit(app, file, label);
    expect(after[label]).toBeGreaterThan(before[label]);
    expect(after.clock).toBe(before.clock);
  });
});

describe.each([
  ['with keys that carry their binding', ''],
  ['with such keys and a plugin that does not announce a refresh', '?unannounced'],
])('%s', (_, query) => {
  const app = appAt(`carried/${query}`, 'made');
  const log = () => app.page.evaluate(() => window.log.map((it) => it.replace(/ v\d.*/, '')));
  const restart = (name) => [`stop ${name}`, `dispose ${name}`, `start ${name}`];
  const both = ['stop chat', 'dispose chat', ...restart('socket'), 'start chat'];

  test.each([
    ['a scoped class', 'chat.ts', ['chat'], restart('chat')],
    ["a container's singleton", 'socket.ts', ['socket', 'chat'], both],
    ['a token', 'feed.ts', ['feed'], restart('feed')],
    ['a service()', 'ticker.ts', ['ticker'], restart('ticker')],
    ['one that has init and injects an async one', 'profile.ts', ['profile'], restart('profile')],
    [
      'the async one that it injects',
      'session.ts',
      ['session', 'profile'],
      ['stop profile', 'dispose profile', ...restart('session'), 'start profile'],
    ],
    ['what a service imports', 'address.ts', ['socket', 'chat'], both],
    ['what an inline factory injects', 'plain.ts', ['plain', 'note'], []],
    [
      'a singleton with a signal and a transient',
      'listener.ts',
      ['listener'],
      ['abort listener', 'stop pulse', 'start pulse', 'start listener'],
    ],
    ['a class that holds its scope', 'spawner.ts', ['spawner', 'locker', 'beside'], []],
    ['a class that has taken a lock', 'locker.ts', ['spawner', 'locker', 'beside'], []],
    ['a route whose keys share a name', 'left.tsx', ['left', 'left-first', 'left-second'], []],
    ['a component', 'page.tsx', [], []],
  ])('editing %s replaces just what it affects, in order', async (_, file, replaced, steps) => {
    await app.page.evaluate(() => (window.log.length = 0));
    const { before, after } = await edit(app, `carried/${file}`);
    expect(Object.keys(after)).toEqual(Object.keys(before));
    expect(Object.keys(after).filter((label) => after[label] !== before[label])).toEqual(replaced);
    await expect.poll(log, PATIENCE).toEqual(steps);
  });

  if (query) return;
  test('code that still has the old class gets no disposed instance, however often it asked', async () => {
    const get = await app.page.evaluateHandle(() => window.getters.plain);
    const ids = await get.evaluate((it) => Array.from({ length: 100 }, it));
    await edit(app, 'carried/plain.ts');
    await expect.poll(() => get.evaluate((it) => it()), PATIENCE).toBeGreaterThan(ids[99]);
  });

  test('a clean-up that never ends gets a warning, and its instance is still disposed', async () => {
    const warnings = [expect.stringContaining('The old Stuck has not stopped 3 seconds after')];
    const { before, after } = await edit({ ...app, warnings }, 'carried/stuck.ts');
    expect(after.stuck).toBeGreaterThan(before.stuck);
  });
});
