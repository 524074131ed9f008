// Follows the tutorial and "A signed-in app" as a reader would: it runs their commands, writes their
// files, and does in Chromium what they tell the reader to do.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, describe, expect, inject, test } from 'vitest';
import { blocks, writeApp } from '../../test/docs/pages.ts';
import { makeTemporaryFolder } from '../../test/package/project.ts';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec, start } from '../support/commands.js';

const TUTORIAL = 'docs/tutorial.md';

/** Makes the app of a page, and serves it with `npm run dev`. Every page begins as the tutorial does. */
function follow(page) {
  const made = {};
  // These hooks run in reverse order, so the server has stopped by then.
  afterAll(() => rm(made.folder, { recursive: true, force: true }));
  const site = siteOn(async () => {
    made.folder = await makeTemporaryFolder();
    const script = blocks
      .filter((block) => block.language === 'sh' && [TUTORIAL, page].includes(block.page))
      .sort((a, b) => (b.page === TUTORIAL) - (a.page === TUTORIAL))
      .map(({ code }) => code.replace(/path\/to\/\S+/, inject('tarball')))
      .join('');
    await exec(made.folder, ['sh', '-ec', script], { npm_config_yes: 'true' });
    made.app = join(made.folder, 'orders');
    writeApp(page, made.app);
    return start(made.app, ['npm', 'run', 'dev', '--', '--host', '127.0.0.1', '--port', '$PORT']);
  });

  test('the app compiles and builds, and its test passes', async () => {
    await exec(made.app, ['npm', 'run', 'build']);
    const output = await exec(made.app, ['npx', 'vitest', 'run']);
    expect(output).toMatch(/Tests +1 passed/);
    expect(output).not.toContain('stderr');
  });

  return async function open() {
    const tab = await site.browser.newPage();
    const problems = watchConsole(tab);
    await tab.goto(site.url);
    const click = (text) => tab.getByText(text, { exact: true }).click();
    const expectText = (text) => expect.poll(() => tab.locator('#root').innerText()).toMatch(text);
    return { tab, problems, click, expectText, note: tab.getByLabel('Note') };
  };
}

describe('the tutorial', () => {
  const open = follow(TUTORIAL);

  test('a save outlasts its page, and a failed load shows why', async () => {
    const { tab, problems, click, expectText, note } = await open();
    await note.fill('Ring twice');
    await click('Save');
    await click('Order 2');
    await expect.poll(() => tab.title()).toBe('Order 2');
    expect(await note.inputValue()).toBe('Fragile');
    await click('Order 1');
    await expect.poll(() => note.inputValue()).toBe('Ring twice');
    expect(problems).toEqual([]);
    await click('Order 3');
    await expectText('There is no order 3.');
  });
});

describe('a signed-in app', () => {
  const open = follow('docs/signed-in.md');

  test('a save finishes after its tenant, a form closes with its page, and sign-out ends all', async () => {
    const { tab, problems, click, expectText, note } = await open();
    const stored = () => tab.evaluate(() => Object.fromEntries(Object.entries(localStorage)));
    async function save(text) {
      await click('Edit');
      await note.fill(text);
      await note.press('Enter');
    }
    await click('Sign in as clerk');
    await click('North');
    await save('First');
    await click('South');
    await expectText(/[1-9] messages/);
    await expect.poll(stored).toEqual({ 'clerk/north/1': 'First' });

    await click('Edit');
    await note.waitFor();
    await click('North');
    await expectText('First');
    await expect.poll(() => note.count()).toBe(0);

    await save('Again');
    await click('South');
    await expectText('No note');
    await click('North');
    await expectText('Again');

    await save('Second');
    await click('South');
    await click('Sign out');
    await click('Sign in as manager');
    await click('North');
    // Two messages take longer than the cancelled save would have.
    await expectText(/[2-9] messages\s+No note/);
    expect(await stored()).toEqual({ 'clerk/north/1': 'Again' });
    expect(problems).toEqual([]);
  });
});
