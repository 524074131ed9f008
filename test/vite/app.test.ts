// An app that installs the packed library, in each way that Vite runs code.
import { execFile } from 'node:child_process';
import { cp, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { env, link, makeApp, makeTemporaryFolder, pack, run, tool } from '../package/project.ts';
import { launchBrowser, watchConsole } from '../support/browser.ts';

vi.setConfig({ testTimeout: 90_000 });

const address = { host: '127.0.0.1', port: 0 };
let folder, root, browser;

beforeAll(async () => {
  folder = await realpath(await makeTemporaryFolder());
  root = await makeApp(join(folder, 'app'), await pack(folder));
  await cp(new URL('fixtures/app', import.meta.url), root, { recursive: true });
  await cp(join(root, 'packages'), join(root, 'node_modules'), { recursive: true });
  await link(root, 'react', 'react-dom', 'vite', 'vitest', '@vitejs/plugin-react');
  await link(root, '@babel/core');
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await rm(folder, { recursive: true, force: true });
});

const TRACE = ['one', 'two'].map((name) => ({
  await: name,
  innerDisposal: name,
  outerDisposal: name,
  afterDisposal: name,
  import: name,
  namedDependency: name,
  otherDependency: 'none',
}));

/** Opens the app and saves both forms at once. */
async function openAndSave(server) {
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => server.close()));
  const problems = watchConsole(page);
  let loads = 0;
  page.on('load', () => loads++);
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByText('first saw nothing').click();
  await page.getByText('second saw nothing').click();
  await page.getByText('first saw first and first').waitFor();
  await page.getByText('second saw second and second').waitFor();
  expect(await page.evaluate('trace()')).toEqual(TRACE);
  return { page, problems, loads: () => loads };
}

/** Checks that the place of a thrown error maps back to the `new Error` in the source. */
async function expectTrueStack(page, readMap) {
  const stack = await page.evaluate('failLater().catch((error) => error.stack)');
  const [, url, line, column] = /(http:.*):(\d+):(\d+)/.exec(stack);
  const place = new SourceMap(await readMap(url)).findEntry(line - 1, column - 1);
  const lines = (await readFile(join(root, 'work.ts'), 'utf8')).split('\n');
  expect(place.originalSource).toMatch(/work\.ts$/);
  expect(lines[place.originalLine].slice(place.originalColumn)).toMatch(/^(new )?Error\('Planned/);
}

const download = async (url) => (await fetch(url)).text();

test('in the dev server, with React Compiler, Fast Refresh and true source maps', async () => {
  const server = await (await createServer({ root, server: address })).listen();
  const { page, problems, loads } = await openAndSave(server);
  expect(await download(`${server.resolvedUrls.local[0]}form.tsx`)).toContain(
    'memo_cache_sentinel',
  );
  await expectTrueStack(page, async (url) =>
    JSON.parse(atob(/sourceMappingURL=.*base64,(.*)/.exec(await download(url))[1])),
  );

  const form = await readFile(join(root, 'form.tsx'), 'utf8');
  onTestFinished(() => writeFile(join(root, 'form.tsx'), form));
  await writeFile(join(root, 'form.tsx'), form.replace('} saw {', '} still saw {'));
  await page.getByText('first still saw first and first').waitFor();
  expect({ problems, loads: loads() }).toEqual({ problems: [], loads: 1 });
});

test('in a build, with true source maps', async () => {
  await build({ root });
  const { page, problems } = await openAndSave(await preview({ root, preview: address }));
  await expectTrueStack(page, async (url) => JSON.parse(await download(`${url}.map`)));
  expect(problems).toEqual([]);
});

const node = async (script) =>
  JSON.parse(await run(root, process.execPath, '--input-type=module', '-e', script));

test('on the server in development', async () => {
  const script = `import { createServer } from 'vite';
    const server = await createServer({ server: { middlewareMode: true, ws: false } });
    const { trace } = await server.environments.ssr.runner.import('/work.ts');
    console.log(JSON.stringify(await trace()));
    await server.close();`;
  expect(await node(script)).toEqual(TRACE);
});

test('in a server build, alone and with installAsyncScopes() before, after or undone', async () => {
  await build({ root, build: { ssr: 'work.ts', outDir: 'server', target: 'node20' } });
  const load = `const { trace } = await import('./server/work.js');`;
  const install = `const undo = (await import('scopewell/node')).installAsyncScopes();`;
  const traceAfter = (start) => node(`${start} console.log(JSON.stringify(await trace()));`);
  const everywhere = TRACE.map((seen) => ({ ...seen, otherDependency: seen.await }));

  expect(await traceAfter(load)).toEqual(TRACE);
  expect(await traceAfter(install + load)).toEqual(everywhere);
  expect(await traceAfter(load + install)).toEqual(everywhere);
  expect(await traceAfter(`${load} ${install} undo();`)).toEqual(TRACE);
  expect(await traceAfter(`${install} ${load} undo();`)).toEqual(TRACE);
});

test('in Vitest, with the warning of a function in provide', async () => {
  const { stderr } = await promisify(execFile)(tool('vitest'), ['run', 'stale.spec'], {
    cwd: root,
    env,
  });
  expect(stderr.match(/\[scopewell\].*?uses `.*?`/g)).toEqual([
    '[scopewell] stale.spec.ts:7: A function in `provide` uses `id`',
  ]);
});

test('in Vitest, beside vi.mock and vi.hoisted', async () => {
  const output = await run(root, tool('vitest'), 'run', '--disableConsoleIntercept', 'work.spec');
  expect(JSON.parse(/trace: (.*)/.exec(output)[1])).toEqual(TRACE);
});
