// Some apps compile their dependencies for old engines. stacks/lowered runs much of the suite so.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import { expect, test } from 'vitest';
import { bundleAsApp, checkout, run } from './project.ts';

const APP = `
  import { createContainer, scoped } from 'scopewell';
  class Db { dispose() { console.log('disposed'); } }
  const scope = createContainer([scoped(Db, { eager: true })]).createScope();
  scope.dispose();`;

test.each([true, false])('the container runs as ES5 from Babel, with loose: %s', async (loose) => {
  const { outputFiles } = await bundleAsApp(APP);
  const { code } = await transformAsync(outputFiles[0].text, {
    cwd: checkout,
    presets: [['@babel/preset-env', { targets: 'ie 11', loose }]],
    compact: true,
  });
  expect(await run(checkout, process.execPath, '--eval', code)).toBe('disposed\n');
});

/** The files that an app runs. The Vite plugin runs in Node. */
const sources = readdirSync(join(checkout, 'src'), { recursive: true })
  .filter((file) => /\.tsx?$/.test(file) && !/^vite\b/.test(file))
  .map((file) => join(checkout, 'src', file));

test('src copies no array with a method that some versions of Hermes lack', () => {
  const calls = /\.(toSorted|toReversed|toSpliced|with)\(/;
  expect(sources.filter((file) => calls.test(readFileSync(file, 'utf8')))).toEqual([]);
});
