import { expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const fixture = new URL('fixtures/cross-origin.tsx', import.meta.url);
const site = siteOn(async () =>
  serve({ '/main.js': await bundle(fixture, { mode: 'development' }) }),
);

test('a window of another origin resolves, closes and replaces a scope', async () => {
  const other = await serve({ '/main.js': ';' });
  onTestFinished(other.close);
  const page = await site.browser.newPage();
  const problems = watchConsole(page);
  await page.goto(site.url);
  expect(await page.evaluate((url) => window.tryFrames(url), other.url)).toEqual(
    Array(6).fill(true),
  );
  expect(problems).toEqual([]);
});
