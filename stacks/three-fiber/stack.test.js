// react-three-fiber renders the children of a <Canvas> with a reconciler of its own.
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchConsole } from '../../test/support/browser.ts';
import { describeViteApp } from '../support/vite-app.js';

const NOT_OURS = /THREE\.Clock|GL Driver Message|software WebGL/;

/** Well under the 10 s after which the scope of a render that never commits ends anyway. */
const PROMPTLY = { timeout: 5000 };

describeViteApp(import.meta.url, (site) => {
  describe.each(['inside', 'outside'])('with Suspense %s the Canvas', (suspense) => {
    async function open(scene, expectedProblem = /^$/) {
      const page = await site.browser.newPage();
      const problems = watchConsole(page);
      onTestFinished(async () => {
        await page.context().close();
        const isExpected = (text) => NOT_OURS.test(text) || expectedProblem.test(text);
        expect(problems.filter((text) => !isExpected(text))).toEqual([]);
      });
      await page.goto(`${site.url}?${new URLSearchParams({ scene, suspense })}`);
      return { page, events: () => page.evaluate(() => globalThis.events.join(', ')) };
    }

    test('an async useOwned whose provider is outside fails with advice', async () => {
      const { page, events } = await open('async useOwned', /cannot find its component/);
      expect(await page.getByRole('alert').innerText()).toMatch(
        /^limit: useOwned\(Model\) .* outside a <Canvas>, put a <ScopeProvider> inside/,
      );
      // React renders once more before it shows an error.
      await expect.poll(events).toBe('build, build, dispose, dispose');
    });

    test.for([
      ['async useOwned, provider inside', 'scene'],
      ['async useOwned, provider inside', 'provider'],
      ['async useService, provider inside', 'canvas'],
      ['async useService', 'provider'],
      ['sync useOwned', 'scene'],
      ['sync useOwned', 'provider'],
    ])('%s: it is built once, and disposed with the %s', async ([scene, part]) => {
      const { page, events } = await open(scene);
      // StrictMode may run the box's effect twice.
      await expect.poll(events).toMatch(/^build, (show ff0000, hide, )?show ff0000$/);
      const before = await events();
      await page.getByText(`Remove the ${part}`).click();
      await expect.poll(events, PROMPTLY).toBe(`${before}, hide, dispose`);
    });
  });
});
