import { cp, mkdtemp, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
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
        { find: /^scopewell\/react$/, replacement: path('../../src/react/index.ts') },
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

/**
 * Opens the app, edits a label in one of its files and waits for that to show. Returns the ids of
 * the services on screen before and after, by label.
 */
async function edit(style, file, label = file.replace(/\..*/, '')) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems = watchConsole(page);
  const connected = page.waitForEvent('console', (it) => it.text() === '[vite] connected.');
  await page.goto(`${server.resolvedUrls.local[0]}?${style}`);
  await connected;
  await page.getByRole('list').waitFor();
  await page.evaluate(() => (window.notReloaded = true));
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

  const after = await shown();
  const alive = async () => new Set(await page.evaluate(() => [...window.alive]));
  await expect.poll(alive, PATIENCE).toEqual(new Set(Object.values(after)));
  expect(await page.evaluate(() => window.notReloaded)).toBe(true);
  expect(problems).toEqual([]);
  return { before, after };
}

describe.each([
  ['a container in a module', 'container'],
  ['a root provider with `provide`', 'provide'],
])('with %s', (_, style) => {
  test.each([
    ['a component that uses services', 'fields.tsx'],
    ['the root component', 'app.tsx'],
  ])('editing %s keeps every instance', async (_, file) => {
    const { before, after } = await edit(style, file);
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
    const { before, after } = await edit(style, file);
    expect(after[service]).toBeGreaterThan(before[service]);
  });
});

describe("in a provider's own list", () => {
  test("editing the provider's component keeps every instance", async () => {
    const { before, after } = await edit('container', 'form.tsx');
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
    const { before, after } = await edit('container', file, label);
    expect(after[label]).toBeGreaterThan(before[label]);
    expect(after.clock).toBe(before.clock);
  });
});
