// The built demo with 10,000 orders, used as a person would, with the inspector and the guide open.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { preview } from 'vite';
import { launchBrowser } from '../../test/support/launch-browser.js';
import { figure, median, path, printTable } from '../support.js';
import { addRecords, makeRecords } from './records.js';

const ORDERS = 10_000;
const ROUNDS = 5;

const text = (page, selector, words) => page.locator(selector, { hasText: words }).waitFor();

async function visit(page, address, selector) {
  await page.click(`nav a[href="${address}"]`);
  await page.locator(`${selector}:visible`).first().waitFor();
}

/** In order, and each on the page that the one before it left. Every round starts from a load. */
const ACTIONS = {
  async 'Load the desk'(page) {
    await page.goto('/orders');
    await text(page, '.picker li', '#12000');
  },
  async 'Type a search'(page) {
    await page.locator('.picker input').pressSequentially('cafe 1');
    await page.locator('.picker li', { hasText: '#12000' }).waitFor({ state: 'detached' });
  },
  async 'Open an order'(page) {
    await page.locator('.picker li button').first().click();
    await page.locator('article textarea').waitFor();
  },
  async 'Type a customer'(page, round) {
    await page.locator('article input[list]').selectText();
    await page.keyboard.type(`Café no. ${round}`);
  },
  async 'Save it'(page, round) {
    await page.click('article [type=submit]');
    await text(page, 'article .done', 'Saved');
    await page.locator('.picker li', { hasText: `Café no. ${round}` }).waitFor();
  },
  'Open Customers': (page) => visit(page, '/customers', '.card td'),
  'Open Reports': (page) => visit(page, '/reports', '.figures'),
  async Export(page) {
    await page.locator('button:visible', { hasText: 'Export CSV' }).click();
    await text(page, '.dock', 'Exported to');
  },
};

/** The longest task of the page's main thread during `work`, by the clock and in processor time. */
async function longestTask(browser, page, work) {
  await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
  await work();
  // What an action sets off, such as the inspector's update, counts too.
  await page.waitForTimeout(300);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    ({ pid, tid, dur }) => dur && threads.some((it) => it.pid === pid && it.tid === tid),
  );
  if (!tasks.length) throw new Error('The trace has no task of the main thread.');
  const longest = (field) => tasks.reduce((max, task) => Math.max(max, task[field] ?? 0), 0) / 1000;
  return { clock: longest('dur'), processor: longest('tdur') };
}

async function measure(browser, baseURL) {
  const page = await browser.newPage({ baseURL, viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.goto('/orders');
  await page.click('.roles button');
  await text(page, '.picker li', '#1001');
  await page.evaluate(addRecords, JSON.stringify(makeRecords(ORDERS)));
  const samples = Object.keys(ACTIONS).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, action] of Object.values(ACTIONS).entries()) {
      samples[i].push(await longestTask(browser, page, () => action(page, round)));
    }
  }
  return Object.keys(ACTIONS).map((name, i) => {
    const clock = samples[i].map((it) => it.clock);
    const processor = median(samples[i].map((it) => it.processor));
    const figures = [median(clock), Math.max(...clock), processor].map(figure);
    return [name, ...figures];
  });
}

export async function measureDemo() {
  const outDir = mkdtempSync(join(tmpdir(), 'scopewell-bench-'));
  const vite = path('../node_modules/vite/bin/vite.js');
  execFileSync(process.execPath, [vite, 'build', '--outDir', outDir, '--logLevel', 'error'], {
    cwd: path('..'),
  });
  const server = await preview({
    configFile: false,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await launchBrowser();
  try {
    printTable(
      `The demo with ${ORDERS.toLocaleString('en')} orders: longest task of the main thread in ms, ${ROUNDS} rounds`,
      ['Action', 'Median', 'Worst', 'Median processor time'],
      await measure(browser, server.resolvedUrls.local[0]),
    );
  } finally {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true });
  }
}
