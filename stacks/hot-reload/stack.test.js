// Fast Refresh under other bundlers than Vite, which `npm test` covers.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { start } from '../support/commands.js';
import { install } from '../support/install.js';

const next = (version, ...flags) => ({
  versions: { next: version },
  command: ['next', 'dev', ...flags, '-H', '127.0.0.1', '-p', '$PORT'],
});

const setups = {
  'Next.js 16.5.2 with Turbopack': next('16.5.2', '--turbopack'),
  'Next.js 16.5.2 with webpack': next('16.5.2', '--webpack'),
  'Next.js 15.5.31 with Turbopack': next('15.5.31', '--turbopack'),
  'Next.js 15.5.31 with webpack': next('15.5.31'),
  'webpack 5.114.1': {
    versions: {
      '@pmmmwh/react-refresh-webpack-plugin': '0.6.3',
      '@swc/core': '1.16.31',
      'react-refresh': '0.19.0',
      'swc-loader': '0.2.7',
      webpack: '5.114.1',
      'webpack-cli': '6.0.1',
      'webpack-dev-server': '5.2.7',
    },
    command: ['webpack', 'serve'],
  },
  'Rspack 2.3.7': {
    versions: {
      '@rspack/cli': '2.3.7',
      '@rspack/core': '2.3.7',
      '@rspack/dev-server': '2.2.3',
      '@rspack/plugin-react-refresh': '2.0.4',
      'react-refresh': '0.19.0',
    },
    command: ['rspack', 'serve'],
  },
};

describe.each(Object.entries(setups))('%s', (_, { versions, command }) => {
  let app, page, problems;
  const site = siteOn(async () => {
    app = await install(import.meta.url, versions);
    return start(app, command, { NEXT_TELEMETRY_DISABLED: '1' });
  });

  beforeAll(async () => {
    page = await site.browser.newPage();
    page.setDefaultTimeout(90_000);
    problems = watchConsole(page);
    await page.goto(site.url);
    await page.getByText('init v0').waitFor();
    await page.evaluate(() => (window.disposed = []));
  });

  /** Changes a label in a file, and waits until the page shows it. */
  async function expectEdit(path, label, version) {
    const file = join(app, path);
    const source = await readFile(file, 'utf8');
    await writeFile(file, source.replace(`${label} v${version - 1}`, `${label} v${version}`));
    await expect.poll(() => page.innerText('body')).toContain(`${label} v${version}`);
  }

  test('editing a component keeps the instances', async () => {
    await expectEdit('form.jsx', 'form', 1);
    expect(await page.evaluate(() => window.disposed)).toEqual([]);
  });

  test.each([
    ['a class of fields that carries its binding', 'services/draft.js', 'draft'],
    ['a class of fields that is not alone in its file', 'services/notes.js', 'notes'],
    ['an async service() that another injects', 'services/session.js', 'session'],
    ['the init of a service()', 'services/profile.js', 'init'],
    ['an inline factory', 'form.jsx', 'inline'],
    ['an imported factory that is listed inline', 'services/tax.js', 'tax'],
    ['what a factory in a module of bindings calls', 'services/currency.js', 'currency'],
  ])('each edit of %s takes effect', async (_, path, label) => {
    await expectEdit(path, label, 1);
    await expectEdit(path, label, 2);
  });

  test('the page was not reloaded, and kept the service that was not edited', async () => {
    expect(await page.evaluate(() => window.disposed)).toEqual(['notes v0', 'notes v1']);
    expect(await page.innerText('body')).toContain('counter 1\n');
    expect(problems).toEqual([]);
  });

  test.each([
    ['a provider lists', 'Listed'],
    ['a factory builds', 'Client'],
  ])('editing a class of fields that %s reloads the page, and says why', async (_, name) => {
    await expectEdit(`services/${name.toLowerCase()}.js`, name.toLowerCase(), 1);
    expect(problems.splice(0)).toEqual([expect.stringContaining(`took ${name} for a component`)]);
  });

  test('an edit of a class of fields that a service extends takes effect', async () => {
    await expectEdit('services/base.js', 'base', 1);
    await expectEdit('services/base.js', 'base', 2);
  });

  test('the page reloads with React DevTools too, which sees no renderer that it does not know', async () => {
    const backend = join(app, 'node_modules/react-devtools-core/dist/backend.js');
    await page.addInitScript(
      `${await readFile(backend, 'utf8')}\nReactDevToolsBackend.initialize()`,
    );
    await page.reload();
    await page.getByText('listed v1').waitFor();
    await expectEdit('services/listed.js', 'listed', 2);
    const hook = await page.evaluateHandle(() => window.__REACT_DEVTOOLS_GLOBAL_HOOK__);
    expect(await hook.evaluate((it) => it.rendererInterfaces.size)).toBeGreaterThan(0);
    expect(await hook.evaluate((it) => it.hasUnsupportedRendererAttached)).toBe(false);
  });
});
