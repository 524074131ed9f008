// What `using` needs, once it is compiled, on an engine without `Symbol.dispose`.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

/** Later versions of Node have the symbols in a `vm` context too. */
const NO_SYMBOLS = `Symbol = Object.assign(((real) => (name) => real(name))(Symbol), { for: Symbol.for });`;

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

async function run(compiler, polyfill = '') {
  const { outputFiles } = await build({
    stdin: { contents: await exec(app, ['node', 'compile.js', compiler]), resolveDir: app },
    bundle: true,
    format: 'iife',
    globalName: 'main',
    write: false,
  });
  return runInNewContext(`${NO_SYMBOLS}${polyfill}${outputFiles[0].text}main.withUsing()`);
}

test.each(['tsc', 'SWC'])('as %s compiles it, it throws without the polyfill', async (compiler) => {
  await expect(run(compiler)).rejects.toThrow(/Symbol\.asyncDispose is not defined/);
});

test('as Vite compiles it, it needs no polyfill', async () => {
  expect(await run('Vite')).toBe(true);
});

test.each(['tsc', 'SWC', 'Vite'])(
  'as %s compiles it, it works with the polyfill',
  async (compiler) => {
    expect(await run(compiler, await readFile(join(app, 'polyfill.js'), 'utf8'))).toBe(true);
  },
);
