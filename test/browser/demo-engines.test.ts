// The built demo in each engine of `npm run test:browsers`.
import { afterEach, expect, test } from 'vitest';
import { serveProduction } from '../demo/servers.ts';
import { engine, siteInEngine } from '../support/engines/index.ts';
import { sleep } from '../support/helpers.ts';

const site = siteInEngine(serveProduction);
afterEach(() => site.closeTabs());

const NOTE = 'article textarea';
const QUANTITY = 'article [aria-label=Quantity]';
const SAVE = 'article [type=submit]:enabled';

const openOrder = () => site.open(`document.querySelector('${SAVE}')`, '/orders/1006');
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
  await tab.evaluate((it) => document.querySelector(it).click(), SAVE);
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
