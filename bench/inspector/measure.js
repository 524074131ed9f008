// What the inspector costs an app of 1,000 scopes, in the development builds that it runs with.
import { launchBrowser } from '../../test/support/launch-browser.js';
import { bundle, figure, median, printTable } from '../support.js';

const SCOPES = 1000;
const ROUNDS = 5;
/** Longer than the inspector waits for more events. */
const SETTLE_MS = 300;
const QUIET_MS = 5;

const showRows = (length) => (page) => page.evaluate((it) => window.showRows(it), length);

async function clickOn(page, selector) {
  const { x, y } = await page.evaluate(
    (it) => [...document.querySelectorAll(it)].at(-1).getBoundingClientRect().toJSON(),
    selector,
  );
  await page.mouse.click(x + 40, y + 10);
}

/** The timeline opens on the newest builds, which are only those of the last row. */
async function openStartUp(page) {
  await clickOn(page, '.swi-tab:nth-child(2)');
  await page.evaluate(() => {
    const choice = document.querySelector('.swi-legend select');
    choice.selectedIndex = 0;
    choice.dispatchEvent(new Event('change', { bubbles: true }));
  });
}

/** In order. Those with `true` need the inspector. */
const ACTIONS = [
  ['Mount 1,000 providers', showRows(SCOPES)],
  ['Mount one more', showRows(SCOPES + 1)],
  ['Stay idle for a second', (page) => page.waitForTimeout(1000 - SETTLE_MS)],
  ['Point at a scope and select it', (page) => clickOn(page, '[aria-level="2"]'), true],
  ['Move the selection by a key', (page) => page.keyboard.press('ArrowDown'), true],
  ['Open a timeline of 200 builds', openStartUp, true],
  ['Type a letter in the filter', (page) => page.locator('.swi input').press('d'), true],
  ['Unmount them all', showRows(0)],
];

async function round(browser, script, inspected) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 } });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    (await session.send('Performance.getMetrics')).metrics.find((it) => it.name === 'TaskDuration')
      .value * 1000;
  /** What an action sets off must not count towards the next one. */
  async function settle() {
    for (let before = -Infinity; (await spent()) - before > QUIET_MS;) {
      before = await spent();
      await page.waitForTimeout(SETTLE_MS);
    }
  }
  await page.addScriptTag({ content: script });
  await settle();
  const times = [];
  for (const [, action, needsInspector] of ACTIONS) {
    const before = await spent();
    if (inspected || !needsInspector) await action(page);
    await settle();
    times.push((await spent()) - before);
  }
  if (inspected && !(await page.getByLabel('Details of').count())) {
    throw new Error('The clicks have missed: nothing is selected.');
  }
  await page.close();
  return times;
}

async function measure(browser, inspected) {
  const source = inspected
    ? `import { Inspector } from 'scopewell/devtools'; import { start } from './inspector/app.jsx'; start(Inspector);`
    : `import { start } from './inspector/app.jsx'; start();`;
  const define = { 'process.env.NODE_ENV': '"development"' };
  const { outputFiles } = await bundle(source, { define, format: 'iife', write: false });
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(browser, outputFiles[0].text, inspected));
  return ACTIONS.map((_, i) => figure(median(rounds.map((times) => times[i]))));
}

export async function measureInspector() {
  const browser = await launchBrowser();
  try {
    const [bare, inspected] = [await measure(browser, false), await measure(browser, true)];
    printTable(
      `The inspector with 1,000 scopes: processor time of the main thread in ms, median of ${ROUNDS}`,
      ['Action', 'Without it', 'With it'],
      ACTIONS.map(([name, , needs], i) => [name, needs ? '–' : bare[i], inspected[i]]),
    );
  } finally {
    await browser.close();
  }
}
