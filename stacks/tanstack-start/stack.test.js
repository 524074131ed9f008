import { describe, expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';

describe('TanStack Start 1.170.1 in production', () => {
  let server;
  const site = siteOn(async () => {
    const app = await install(import.meta.url);
    await exec(app, ['vite', 'build']);
    const address = ['--host', '127.0.0.1', '--port', '$PORT', '--strictPort'];
    return (server = await start(app, ['vite', 'preview', ...address]));
  });
  const get = async (path) => (await fetch(site.url + path)).text();

  test('requests get services of their own, which load once and end with them', async () => {
    const users = ['ada', 'bob'];
    const pages = await Promise.all(users.map((user) => get(`account/${user}`)));
    expect(pages.map((page) => page.match(/cart of \w+/g))).toEqual([
      ['cart of ada'],
      ['cart of bob'],
    ]);
    // 5 s is well below the time after which a provider's timeout would end its scope too.
    await expect
      .poll(async () => JSON.parse(await get('events')).sort(), { timeout: 5000 })
      .toEqual(['+cart of ada', '+cart of bob', '-cart of ada', '-cart of bob']);
    expect(server.output()).not.toMatch(/error/i);
  });

  test('a page hydrates, and leaving it disposes its scope', async () => {
    const page = await site.browser.newPage();
    onTestFinished(() => page.close());
    const problems = watchConsole(page);
    const events = () => page.evaluate(() => window.events);
    await page.goto(`${site.url}account/eve`);
    await expect.poll(events).toEqual(['+cart of eve']);
    await page.getByRole('link', { name: 'Home' }).click();
    await page.getByText('Welcome').waitFor();
    await expect.poll(events).toEqual(['+cart of eve', '-cart of eve']);
    expect(problems).toEqual([]);
  });
});
