// The packed plugin in the dev server and the build of each supported Vite.
import { once } from 'node:events';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

const HOST = '127.0.0.1';

/** Vite 5 takes port 0 for its default port, so its middleware runs in a server of this test. */
async function startDevServer(vite, config) {
  const http = createServer();
  await once(http.listen(0, HOST), 'listening');
  const server = await vite.createServer({
    ...config,
    server: { middlewareMode: true, hmr: { server: http } },
  });
  http.on('request', server.middlewares);
  async function close() {
    await server.close();
    http.close().closeAllConnections();
  }
  return { url: `http://${HOST}:${http.address().port}/`, close };
}

async function expectWorkingApp(site) {
  const page = await site.browser.newPage();
  onTestFinished(() => page.close());
  const problems = watchConsole(page);
  await page.goto(site.url);
  await page.getByRole('heading', { name: 'Room 1A' }).waitFor();
  expect(await page.evaluate('report()')).toEqual({
    own: 'kept',
    disposal: 'kept,kept,kept',
    named: 'kept',
    byGlob: 'none',
    byPattern: 'none',
    moduleWorker: 'kept',
    classicWorker: 'ran',
  });
  expect(problems).toEqual([]);
}

describe.each([
  ['5.4.21', '4.7.0'],
  ['6.2.7', '4.7.0'],
  ['6.4.6', '4.7.0'],
  ['7.3.8', '4.7.0'],
  ['8.4.4', '6.3'],
])('Vite %s', (version, reactPlugin) => {
  let root, vite;
  beforeAll(async () => {
    root = await install(import.meta.url, { vite: version, '@vitejs/plugin-react': reactPlugin });
    const packages = new URL('../../test/vite/fixtures/app/packages', import.meta.url);
    await cp(packages, join(root, 'node_modules'), { recursive: true });
    const page = join(root, 'page.tsx');
    await writeFile(page, (await readFile(page, 'utf8')).replace('scopewell-ignore', ''));
    vite = await import(pathToFileURL(join(root, 'node_modules/vite/dist/node/index.js')).href);
  });

  describe('in the dev server', () => {
    const warnings = [];
    const site = siteOn(() => {
      const customLogger = { ...vite.createLogger('error'), warn: (text) => warnings.push(text) };
      return startDevServer(vite, { root, customLogger });
    });

    test('the scope follows await except in excluded files, and a stale variable is warned of', async () => {
      expect(vite.version).toBe(version);
      await expectWorkingApp(site);
      expect(warnings).toEqual([
        expect.stringContaining('page.tsx:21: A function in `provide` uses `id`,'),
      ]);
    });
  });

  describe('in a build', () => {
    let output;
    const site = siteOn(async () => {
      output = await exec(root, ['vite', 'build']);
      const server = await vite.preview({ root, preview: { host: HOST, port: 0 } });
      return { url: server.resolvedUrls.local[0], close: () => server.close() };
    });

    test('the scope follows await except in excluded files, and nothing is warned of', async () => {
      await expectWorkingApp(site);
      expect(output).not.toContain('[scopewell]');
    });
  });
});
