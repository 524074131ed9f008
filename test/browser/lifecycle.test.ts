import { beforeAll, describe, expect, test } from 'vitest';
import { scenarios } from '../lifecycle/table.ts';
import { engine, siteInEngine } from '../support/engines/index.ts';
import { bundle, serve } from '../support/serve.ts';

const site = siteInEngine(async () => {
  const table = await bundle(new URL('../lifecycle/table.ts', import.meta.url), { minify: true });
  return serve({
    '/table.js': table,
    '/main.js': "window.table = await import('/table.js')",
  });
});

let page;

beforeAll(async () => {
  page = await site.open('window.table');
});

describe(`in ${engine}, minified and on production React`, () => {
  test.for(Object.keys(scenarios))('row %s', async (name) => {
    const played = page.evaluate(
      (name) => window.table.play(window.table.scenarios[name], false),
      name,
    );
    await expect(played).resolves.toBeUndefined();
  });
});
