import { launchBrowser } from '../../test/support/launch-browser.js';
import { bundle, figure, interleave, printTable, times } from '../support.js';

const WARM_UP = 15;
const ROUNDS = 61;

const libraries = {
  hand: 'By hand',
  scopewell: 'Scopewell',
  bunshi: 'bunshi',
  redi: 'redi',
  wroud: '@wroud/di-react',
};

const siblings = {
  Identical: {},
  'Each with a value': { distinct: true },
  'Identical, suspended': { suspended: true },
  'Each with a value, suspended': { distinct: true, suspended: true },
  'React alone, suspended': { bare: true },
};

/** A page, and so a process, of its own. */
async function open(browser, source) {
  const { outputFiles } = await bundle(source, { write: false, format: 'iife' });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

async function comparePeers(browser) {
  const pages = [];
  for (const name of Object.keys(libraries)) {
    const source = `import * as library from './react/libraries/${name}.jsx';
      import { workloads } from './react/workloads.jsx';
      window.workloads = workloads(library);`;
    pages.push(await open(browser, source));
  }
  const rows = [];
  for (const title of await pages[0].evaluate(() => Object.keys(window.workloads))) {
    const tasks = pages.map((page) => () => page.evaluate((it) => window.workloads[it](), title));
    const medians = await interleave(tasks, WARM_UP, ROUNDS);
    rows.push([title, ...medians.map(figure), times(medians[1] / medians[0])]);
  }
  const head = ['Workload', ...Object.values(libraries), 'Ours ÷ by hand'];
  printTable(`React in Chromium ${browser.version()}, ms`, head, rows);
  for (const page of pages) await page.close();
}

/** Microseconds on the page's thread, which leaves out React's 300 ms wait after a fallback. */
async function cpuClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1e6;
  };
}

/** A row for each kind of work, with its CPU microseconds per provider at two sizes. */
async function grow(page, sizes, kinds, run) {
  const cpuTime = await cpuClock(page);
  const rows = [];
  for (const title of kinds) {
    const tasks = sizes.map((count) => async () => {
      const before = await cpuTime();
      await run(title, count);
      return ((await cpuTime()) - before) / count;
    });
    const [few, many] = await interleave(tasks, 1, 5);
    rows.push([title, figure(few), figure(many), times(many / few)]);
  }
  await page.close();
  return rows;
}

async function growSiblings(browser) {
  const page = await open(
    browser,
    `import { live } from './react/siblings.jsx'; window.live = live;`,
  );
  const rows = await grow(page, [1000, 10_000], Object.keys(siblings), (title, count) =>
    page.evaluate((args) => window.live(...args), [count, siblings[title]]),
  );
  printTable('Sibling providers, µs each', ['Providers', '1,000', '10,000', 'Growth'], rows);
}

async function growLists(browser) {
  const page = await open(
    browser,
    `import { lists } from './react/lists.jsx'; window.lists = lists;`,
  );
  const kinds = await page.evaluate(() => Object.keys(window.lists));
  const rows = await grow(page, [250, 2500], kinds, (...args) =>
    page.evaluate(([title, count]) => window.lists[title](count), args),
  );
  printTable('Lists, µs per row', ['Work', '250', '2,500', 'Growth'], rows);
}

export async function compareReact() {
  const browser = await launchBrowser();
  try {
    await comparePeers(browser);
    await growSiblings(browser);
    await growLists(browser);
  } finally {
    await browser.close();
  }
}
