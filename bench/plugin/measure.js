// What the Vite plugin costs: time for each await, bytes of runtime, and time in the demo's build.
import { gzipSync } from 'node:zlib';
import scopewell from 'scopewell/vite';
import { build, loadConfigFromFile } from 'vite';
import { launchBrowser } from '../../test/support/launch-browser.js';
import { bundle, figure, interleave, path, printTable } from '../support.js';

const comparison = (title, [plain, transformed]) => [
  title,
  ...[plain, transformed, transformed - plain].map(figure),
];
const HEAD = ['Measure', 'Without', 'With the plugin', 'Added'];

async function open(browser, plugins) {
  const { output } = await build({
    configFile: false,
    root: path('.'),
    logLevel: 'error',
    plugins,
    build: { write: false, rolldownOptions: { input: path('plugin/workloads.js') } },
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: `{${output[0].code}}` });
  return page;
}

async function measureAwaits() {
  const browser = await launchBrowser();
  try {
    const pages = [await open(browser, []), await open(browser, [scopewell()])];
    const rows = [];
    for (const title of await pages[0].evaluate(() => window.titles)) {
      const tasks = pages.map((page) => () => page.evaluate((it) => window.measure(it), title));
      rows.push(comparison(title, await interleave(tasks, 25, 151)));
    }
    printTable(`The Vite plugin in Chromium ${browser.version()}, ns`, HEAD, rows);
  } finally {
    await browser.close();
  }
}

async function measureBytes() {
  const sizeOf = async (source) => {
    const app = `export { createContainer, currentScope, withScope } from 'scopewell'; ${source}`;
    const { outputFiles } = await bundle(app, { write: false, minify: true });
    const { contents } = outputFiles[0];
    return [contents.length, gzipSync(contents, { level: 9 }).length];
  };
  const without = await sizeOf('');
  const uses = {
    await: 'leave, resume, suspend',
    'await, promise callbacks and timers': 'leave, resume, suspend, bindCallback, bindPromise',
    Everything: '',
  };
  const rows = [];
  for (const [title, names] of Object.entries(uses)) {
    const sizes = await sizeOf(`export ${names ? `{ ${names} }` : '*'} from 'scopewell/runtime';`);
    rows.push([title, ...sizes.map((size, at) => size - without[at])]);
  }
  printTable("Bytes that the plugin's runtime adds", ['The app uses', 'Minified', 'Gzipped'], rows);
}

async function measureBuild() {
  const tasks = [false, true].map((isOn) => async () => {
    const environment = { command: 'build', mode: 'production' };
    const { config } = await loadConfigFromFile(environment, path('../vite.config.ts'));
    const others = config.plugins.filter((plugin) => plugin?.name !== 'scopewell');
    const start = performance.now();
    await build({
      ...config,
      configFile: false,
      logLevel: 'error',
      plugins: [others, isOn && scopewell()],
      build: { ...config.build, write: false },
    });
    return performance.now() - start;
  });
  printTable("The demo's build, ms", HEAD, [comparison('Build', await interleave(tasks, 1, 11))]);
}

export async function measurePlugin() {
  await measureAwaits();
  await measureBytes();
  await measureBuild();
}
