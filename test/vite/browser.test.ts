// The random programs in a browser, which has `await using` natively, as Vite builds them for
// several targets. The build without the plugin gives the order of events, and Node the scopes.
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import scopewell from 'scopewell/vite';
import { build } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { serve } from '../support/serve.ts';
import { programs } from './programs.ts';
import { ignoreRejections, withAsyncScopes } from './reference.ts';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const numRuns = Number(process.env.MODEL_RUNS ?? 40);
const seed = Number(process.env.MODEL_SEED ?? 1);
const options = { timeout: process.env.MODEL_RUNS ? 0 : 90_000 };
const samples = fc.sample(programs, { numRuns, seed, unbiased: true });

const NAMES = `probe, weak, inScope, timer, fail, background, gate, tasks, rejected, thenable,
  foreign, foreignItems, counted, handOver`;

// The timer is a global here, so that the plugin binds its callback.
const MAIN = `import { run } from ${JSON.stringify(path('fixtures/run.js'))};
  const nextTask = (work) => scheduler.postTask(work);
  const programs = [${samples.map((program) => `({ ${NAMES} }) => { ${program} }`).join()}];
  window.runAt = (index) =>
    run((names) => {
      window.setTimeout = names.setTimeout;
      programs[index](names);
    }, nextTask);`;

let browser;
const reference = [];

ignoreRejections();
beforeAll(async () => {
  browser = await launchBrowser();
  for (const program of samples) reference.push(await withAsyncScopes(program));
}, 0);
afterAll(() => browser?.close());

async function eventsOf(plugin, target) {
  const main = path('fixtures/main.js');
  const app = {
    name: 'app',
    resolveId: (id) => (id === main ? id : undefined),
    load: (id) => (id === main ? MAIN : undefined),
  };
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app, plugin],
    resolve: { alias: [{ find: /^scopewell(.*)/, replacement: path('../../src$1/index.ts') }] },
    build: { target, write: false, rolldownOptions: { input: main } },
  });
  const server = await serve({ '/main.js': output[0].code });
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(server.close));
  await page.goto(server.url);
  const events = [];
  for (const index of samples.keys()) events.push(await page.evaluate(`runAt(${index})`));
  return events;
}

const orderOf = (events) => events.map(({ kind, id }) => `${kind} ${id}`);

// Engines differ in how many microtasks a step takes, so the scopes are compared in sorted order.
const scopesOf = (events) =>
  events.flatMap(({ kind, id, scope }) => (kind === 'weak' ? [] : `${kind} ${id} ${scope}`)).sort();

test.for(['esnext', 'es2022'])('built for %s', options, async (target) => {
  const plain = await eventsOf(false, target);
  const actual = await eventsOf(scopewell({ exclude: [/run\.js/] }), target);
  for (const [at, program] of samples.entries()) {
    expect([program, scopesOf(actual[at])]).toEqual([program, scopesOf(reference[at])]);
  }
  // Once lowered, an `await using` of nothing waits a microtask less than its stand-in does.
  for (const [at, program] of samples.entries()) {
    if (target !== 'esnext' && program.includes('await using a = null')) continue;
    expect([program, orderOf(actual[at])]).toEqual([program, orderOf(plain[at])]);
  }
});
