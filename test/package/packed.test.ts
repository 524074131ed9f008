import { existsSync } from 'node:fs';
import { cp, readdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { pages } from '../docs/pages.ts';
import { checkout, link, makeApp, makeTemporaryFolder, pack, run, tool } from './project.ts';

const entries = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `scopewell${path.slice(1)}`);

let folder, tarball, plainApp, reactApp, installed;

beforeAll(async () => {
  folder = await makeTemporaryFolder();
  tarball = await pack(folder);
  plainApp = await makeApp(join(folder, 'plain'), tarball);
  installed = join(plainApp, 'node_modules/scopewell');
  reactApp = join(folder, 'react');
  await cp(plainApp, reactApp, { recursive: true });
  await link(reactApp, 'react', 'react-dom', '@types/react', 'jsdom');
});

afterAll(() => rm(folder, { recursive: true, force: true }));

const typeCheck = (app, file) =>
  run(
    app,
    tool('tsc'),
    ...'--noEmit --strict --target es2022 --lib es2022,dom --jsx react-jsx'.split(' '),
    ...'--module node16 --moduleResolution node16 --skipLibCheck false'.split(' '),
    file,
  );

/** The library's files that an entry loads, and the packages that those import. */
async function importsOf(entry) {
  const { metafile } = await build({
    stdin: { contents: `export * from '${entry}'`, resolveDir: plainApp },
    absWorkingDir: join(installed, 'dist'),
    external: ['react', 'react-dom', 'node:*'],
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  const paths = (external) =>
    imports.filter((it) => !!it.external === external).map((it) => it.path);
  return { files: paths(false), packages: paths(true) };
}

describe('the tarball', () => {
  test('holds the build and the manual, and no source, test or demo', async () => {
    const names = await readdir(installed);
    expect(names.filter((name) => !name.endsWith('.md')).sort()).toEqual([
      'LICENSE',
      'dist',
      'docs',
      'package.json',
    ]);
  });

  test('has every file that its README and its manual link to', () => {
    const dead = pages.flatMap(({ path, text }) =>
      Array.from(text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g), ([, link]) =>
        join(dirname(path), link),
      ).filter((file) => !existsSync(join(installed, file))),
    );
    expect(dead).toEqual([]);
  });

  test('passes publint', async () => {
    expect(await run(folder, tool('publint'), 'run', tarball, '--strict')).toContain('All good!');
  });

  test('passes attw', { timeout: 120_000 }, async () => {
    await expect(run(folder, tool('attw'), tarball, '--profile', 'strict')).resolves.toContain(
      'scopewell/react',
    );
  });

  test.for(['react/index.js', 'devtools/inspector.js', 'cjs/react/index.js'])(
    'keeps "use client" in %s',
    async (file) => {
      const code = await readFile(join(installed, 'dist', file), 'utf8');
      expect(code).toMatch(/^("use strict";\n)?"use client"/);
    },
  );
});

describe('an app without React', () => {
  test('installs nothing but the library', async () => {
    const names = await readdir(join(plainApp, 'node_modules'));
    expect(names.filter((name) => !name.startsWith('.'))).toEqual(['scopewell']);
  });

  test('runs the core, a transaction and a lock', async () => {
    expect(await run(plainApp, process.execPath, 'core.mjs')).toBe('committed\ndisposed\n');
  });

  test.for([
    {
      format: 'an ES module',
      args: [
        '--input-type=module',
        '-e',
        "import { createContainer, token } from 'scopewell'; createContainer([]).get(token('Unbound'))",
      ],
    },
    { format: 'CommonJS', args: ['common.cjs'] },
  ])('sees lines of the TypeScript source in a stack trace, from $format', async ({ args }) => {
    const { message } = await run(
      plainApp,
      process.execPath,
      '--enable-source-maps',
      ...args,
    ).catch((error) => error);
    const [, file, line] = /at \w+\.get \(.*node_modules.scopewell.(src.*\.ts):(\d+)/.exec(message);
    const source = await readFile(join(checkout, file), 'utf8');
    const map = join(installed, file.replace('src', 'dist').replace(/ts$/, 'js.map'));
    expect(JSON.parse(await readFile(map, 'utf8')).sourcesContent).toEqual([source]);
    expect(source.split('\n')[line - 1]).toMatch(/\w\(/);
  });

  test('finds the state of both formats under one symbol, which names the version and the build', async () => {
    const script = `require('scopewell');
      import('scopewell').then(() => Reflect.ownKeys(globalThis).forEach((key) => console.log(String(key))))`;
    const keys = await run(plainApp, process.execPath, '--input-type=commonjs', '-e', script);
    expect(keys.match(/scopewell@[^)]+/g).map((key) => key.split('+'))).toEqual([
      [`scopewell@${manifest.version}`, expect.stringMatching(/^[\da-f]{8}$/)],
    ]);
  });

  test('type-checks on lib ES2022 with node16 resolution', async () => {
    expect(await typeCheck(plainApp, 'core-types.mts')).toBe('');
  });

  test.for(['scopewell', 'scopewell/transaction', 'scopewell/lock'])(
    'gets neither React nor a Node module from %s',
    async (entry) => {
      expect((await importsOf(entry)).packages).toEqual([]);
    },
  );
});

describe('an app with React', () => {
  test('imports every entry', async () => {
    const script = `for (const entry of process.argv.slice(1))
      if (Object.keys(await import(entry)).length) console.log(entry)`;
    const output = await run(
      reactApp,
      process.execPath,
      '--input-type=module',
      '-e',
      script,
      ...entries,
    );
    expect(output.trim().split('\n')).toEqual(entries);
  });

  test('requires every entry, and gets CommonJS', async () => {
    const script = `for (const entry of process.argv.slice(1))
      if (require.resolve(entry).includes('cjs') && Object.keys(require(entry)).length) console.log(entry)`;
    const output = await run(
      reactApp,
      process.execPath,
      '--input-type=commonjs',
      '-e',
      script,
      ...entries,
    );
    expect(output.trim().split('\n')).toEqual(entries);
  });

  test('tells a Server Component which props it cannot pass to a provider', async () => {
    await build({
      absWorkingDir: reactApp,
      entryPoints: ['server-component.mjs'],
      outfile: 'bundle.mjs',
      conditions: ['react-server'],
      external: ['react'],
      bundle: true,
      format: 'esm',
    });
    const refusal = (prop) =>
      expect.stringMatching(`^invalid: A Server Component cannot pass .${prop}.*'use client'`);
    expect(JSON.parse(await run(reactApp, process.execPath, 'bundle.mjs'))).toEqual([
      ...['provide', 'container', 'scope', 'signal'].map(refusal),
      'rendered',
      'rendered',
    ]);
  });

  test('may mix ES modules and CommonJS, which then act as one', async () => {
    expect(JSON.parse(await run(reactApp, process.execPath, 'both-formats.mjs'))).toEqual({
      twoCopies: true,
      html: 'Ann',
      ambient: 'Ann',
      committed: true,
      lock: 'orders',
      errorClasses: [true, true, true, true],
    });
  });

  test('renders a provider, and disposes its service on unmount', async () => {
    expect(await run(reactApp, process.execPath, 'render.mjs')).toBe('rendered\ndisposed\n');
  });

  test('type-checks on lib ES2022 with node16 resolution', async () => {
    expect(await typeCheck(reactApp, 'react-types.tsx')).toBe('');
  });

  test('gets no further entry from scopewell/react or the core', async () => {
    const graphs = await Promise.all(['scopewell', 'scopewell/react'].map(importsOf));
    const files = graphs.flatMap((graph) => graph.files);
    expect(files).toContain('react/index.js');
    expect(graphs[1].packages).toContain('react');
    expect(files.filter((it) => /^(transaction|lock|node|devtools|testing)\//.test(it))).toEqual(
      [],
    );
  });
});
