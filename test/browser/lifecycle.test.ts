import { beforeAll, describe, expect, test } from 'vitest';
import { scenarios } from '../lifecycle/table.ts';
import { siteOn } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteOn(async () => {
  const table = await bundle(new URL('../lifecycle/table.ts', import.meta.url), { minify: true });
  return serve({
    '/table.js': table,
    '/main.js': "window.table = await import('/table.js')",
  });
});

let page;

beforeAll(async () => {
  page = await site.browser.newPage();
  await page.goto(site.url);
  await page.waitForFunction('window.table');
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
