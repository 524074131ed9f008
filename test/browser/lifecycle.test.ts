import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scenarios } from '../lifecycle/table.ts';
import { launchBrowser } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

let browser, server, page;

beforeAll(async () => {
  const table = await bundle(new URL('../lifecycle/table.ts', import.meta.url), { minify: true });
  server = await serve({
    '/table.js': table,
    '/main.js': "window.table = await import('/table.js')",
  });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(server.url);
  await page.waitForFunction('window.table');
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

describe('in Chromium, minified and on production React', () => {
  test.for(Object.keys(scenarios))('row %s', async (name) => {
    const played = page.evaluate(
      (name) => window.table.play(window.table.scenarios[name], false),
      name,
    );
    await expect(played).resolves.toBeUndefined();
  });
});
