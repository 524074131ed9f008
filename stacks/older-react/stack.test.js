// The packed library on each supported React but the newest, which `npm test` covers.
// A longer run: MODEL_RUNS=5000 MODEL_SEED=7 npm run test:stacks -- older-react
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { rowsFor, testOnReact } from '../../test/lifecycle/other-react.ts';
import { tool } from '../../test/package/project.ts';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { bundle, serve } from '../../test/support/serve.ts';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';

const numRuns = Number(process.env.MODEL_RUNS ?? 1000);
const seed = Number(process.env.MODEL_SEED ?? 1);

describe.each(['18.3.1', '19.0.9', '19.1.10', '19.2.9'])('React %s', (version) => {
  let app;
  beforeAll(async () => {
    app = await install(import.meta.url, {
      react: version,
      'react-dom': version,
      '@types/react': version.replace(/\d+$/, 'x'),
      '@testing-library/dom': '10.4.2',
      '@testing-library/react': '16.3.0',
      'global-jsdom': '26.0.0',
      jsdom: '26.1.0',
    });
  });

  // esbuild looks for an alias in its working folder, so the checkout's scenarios get the app's packages.
  const fromApp = () => ({
    absWorkingDir: app,
    alias: { react: 'react', 'react-dom': 'react-dom', scopewell: 'scopewell' },
    tsconfig: join(app, 'tsconfig.json'),
  });

  async function compile(name, options) {
    const code = await bundle(pathToFileURL(join(app, `${name}.jsx`)), {
      ...fromApp(),
      jsx: 'automatic',
      ...options,
    });
    await writeFile(join(app, `${name}.js`), code);
  }
  const forNode = { platform: 'node', packages: 'external', alias: {} };

  test('the types check against those of this React', async () => {
    expect(await exec(app, [tool('tsc')])).toBe('');
  });

  test('a unit test passes without a warning', async () => {
    await compile('unit-test', forNode);
    expect(await exec(app, ['node', 'unit-test.js'])).toBe('passed\n');
  });

  describe('on a clock of its own', () => {
    testOnReact(version, fromApp, { numRuns, seed });
  });

  describe.each(['development', 'production'])('in %s', (mode) => {
    describe('with a server', () => {
      let server;
      const site = siteOn(async () => {
        await compile('client', { mode });
        await compile('server', forNode);
        return (server = await start(app, ['node', 'server.js'], { NODE_ENV: mode }));
      });
      const get = async (path) => (await fetch(site.url + path)).text();

      test('requests get services of their own, which load once and end with them', async () => {
        const users = ['ada', 'bob'];
        const pages = await Promise.all(users.map(get));
        for (const [i, user] of users.entries()) {
          expect(pages[i].match(/\w+ of \w+/g)).toEqual([
            `profile of ${user}`,
            `report of ${user}`,
          ]);
        }
        const expected = ['+profile', '+report', '-profile', '-report'].flatMap((event) =>
          users.map((user) => `${event} of ${user}`),
        );
        await expect.poll(async () => JSON.parse(await get('events')).sort()).toEqual(expected);
        expect(server.output()).toBe('');
      });

      test('the page hydrates, works, and disposes what it closes', async () => {
        const page = await site.browser.newPage();
        onTestFinished(() => page.close());
        const problems = watchConsole(page);
        const events = () => page.evaluate(() => window.events.toSorted());
        await page.goto(`${site.url}eve`);

        await page.getByRole('treeitem').filter({ hasText: 'Counter' }).first().waitFor();
        await page.waitForFunction(() => document.querySelector('h1').dataset.live);
        await page.getByRole('button', { name: 'Count 0' }).click();
        await page.getByRole('button', { name: 'Count 1' }).waitFor();
        expect(await page.evaluate(() => window.serverHeading.isConnected)).toBe(true);
        expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(1);
        expect(await events()).toEqual(['+profile of eve', '+report of eve']);

        await page.getByRole('button', { name: 'Close' }).click();
        await expect
          .poll(events)
          .toEqual(['+profile of eve', '+report of eve', '-profile of eve', '-report of eve']);
        expect(problems).toEqual([]);
      });
    });

    describe('in real time in Chromium', () => {
      const table = new URL('../../test/lifecycle/table.ts', import.meta.url);
      const site = siteOn(async () =>
        serve({
          '/table.js': await bundle(table, { mode, ...fromApp() }),
          '/main.js': "window.table = await import('/table.js')",
        }),
      );
      let page;
      beforeAll(async () => {
        page = await site.browser.newPage();
        await page.goto(site.url);
        await page.waitForFunction('window.table');
      });

      test.for(rowsFor(version, 'concurrent'))('row %s', async (name) => {
        const play = (name) => window.table.play(window.table.scenarios[name], false);
        await expect(page.evaluate(play, name)).resolves.toBeUndefined();
      });
    });
  });
});
