// The built demo in each engine of `npm run test:browsers`.
import { afterEach, expect, test } from 'vitest';
import { serveProduction } from '../demo/servers.ts';
import { engine, siteInEngine } from '../support/engines/index.ts';
import { sleep } from '../support/helpers.ts';

let refused;
const site = siteInEngine(() => serveProduction((url) => refused?.test(url)));
afterEach(() => {
  refused = undefined;
  return site.closeTabs();
});

const NOTE = 'article textarea';
const QUANTITY = 'article [aria-label=Quantity]';
const SAVE = 'article [type=submit]:enabled';

const SIGN_IN = '.roles button';

const click = (tab, selector) => tab.evaluate((it) => document.querySelector(it).click(), selector);

/** Follows a link to an order in a new tab, which has to sign in first. */
async function openOrder(number = 1006) {
  const tab = await site.open(`document.querySelector('${SIGN_IN}')`, `/orders/${number}`);
  await click(tab, SIGN_IN);
  await tab.until((it) => !!document.querySelector(it), SAVE);
  return tab;
}

const says = (tab, text) =>
  tab.until((it) => document.querySelector('article').textContent.includes(it), text);

const type = (tab, selector, text) =>
  tab.evaluate(
    ([selector, text]) => {
      const control = document.querySelector(selector);
      // React ignores an input event after an assignment that it has seen.
      Reflect.set(Object.getPrototypeOf(control), 'value', text, control);
      control.dispatchEvent(new Event('input', { bubbles: true }));
    },
    [selector, text],
  );

async function save(tab) {
  await says(tab, 'Unsaved changes');
  await click(tab, SAVE);
  await says(tab, 'Saved');
}

// Only WebKit keeps a page that has a lock for Back, so the other engines are sent the events.
const tell = (tab, event) =>
  tab.evaluate((it) => dispatchEvent(new PageTransitionEvent(it, { persisted: true })), event);
const leave = (tab) =>
  engine === 'webkit' ? tab.goto(site.url('/favicon.svg')) : tell(tab, 'pagehide');
const comeBack = (tab) =>
  engine === 'webkit'
    ? // The driver may never answer a script that it sent to the page that is being left.
      tab.evaluate(() => void setTimeout(() => history.back(), 50)).then(() => sleep(1000))
    : tell(tab, 'pageshow');

test('after Back a form takes its lock again, with its draft on top of what another tab saved', async () => {
  const mine = await openOrder();
  await type(mine, NOTE, 'Mine');
  await leave(mine);

  const theirs = await openOrder();
  await type(theirs, NOTE, 'Theirs');
  await type(theirs, QUANTITY, '9');
  await save(theirs);
  await comeBack(mine);
  await says(mine, 'Your edits are kept until then.');
  expect(await mine.evaluate((it) => !document.querySelector(it), SAVE)).toBe(true);

  await theirs.close();
  await says(mine, 'Another tab has changed the note too.');
  await save(mine);
  expect(await mine.problems()).toEqual([]);
  await mine.close();

  const later = await openOrder();
  const values = (all) => all.map((it) => document.querySelector(it).value);
  expect(await later.evaluate(values, [NOTE, QUANTITY])).toEqual(['Mine', '9']);
});

test('signing out stops a slow save, and the next person finds the order as it was', async () => {
  const tab = await openOrder(1008);
  await click(tab, '[role=switch]');
  await type(tab, NOTE, 'Never stored');
  // In one script, so that the save cannot end before the sign-out on a slow machine.
  await tab.evaluate(async (selector) => {
    const press = async (it) => {
      while (!document.querySelector(it)) await new Promise((next) => setTimeout(next));
      document.querySelector(it).click();
    };
    await press(selector);
    await press('.masthead-tools button');
    await press('dialog[open] .danger');
    await press('.roles section:last-child button');
    await press('#row-sample-1008');
  }, SAVE);
  await tab.until((it) => !!document.querySelector(it), SAVE);
  const found = (it) => [
    document.querySelector(it).value,
    document.querySelectorAll('article .notice').length,
  ];
  expect(await tab.evaluate(found, NOTE)).toEqual(['', 0]);
  expect(await tab.problems()).toEqual([]);
});

test('Try again loads a chunk whose download has failed', async () => {
  refused = /\/source-/;
  const tab = await site.open(`document.querySelector('.guide [role=alert]')`, '/');
  refused = undefined;
  await click(tab, '.guide [role=alert] button');
  expect(await tab.until(() => document.querySelector('pre')?.textContent)).toContain('grace: 0');
});
