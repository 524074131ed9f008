import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundleAsApp } from './project.ts';

const CORE = `export { createContainer, scoped, singleton, token } from 'scopewell';`;
const APP = `${CORE} export { ScopeProvider, useService } from 'scopewell/react';`;

async function bundle(contents) {
  const { outputFiles, metafile } = await bundleAsApp(contents);
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput);
  return { files, bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

// Today's sizes and a little room. docs/performance.md has the figures.
test.each([
  ['the container', CORE, 6600],
  ['a minimal app', APP, 12500],
])('%s stays within its size budget', async (_, source, budget) => {
  expect((await bundle(source)).bytes).toBeLessThanOrEqual(budget);
});

test('a minimal app has nothing of the features, the advice or the development checks', async () => {
  const { files } = await bundle(APP);
  expect(files).toContain('dist/react/hooks/use-service.js');
  expect(files.filter((file) => !/^dist\/(core|react)\//.test(file))).toEqual([]);
  expect(
    files.filter((file) => /\/dev\/|latest|use-(action|owned|service-state)/.test(file)),
  ).toEqual([]);
});

test.each([
  ['optional', ['optional', 'relationship']],
  ['owned', ['owned', 'relationship']],
  ['hold', ['hold']],
  ['withScope', ['ambient', 'carrier', 'with-scope']],
])('%s brings only its own files', async (name, expected) => {
  const { files } = await bundle(`${CORE} export { ${name} } from 'scopewell';`);
  const added = files.filter((file) => !file.startsWith('dist/core/'));
  expect(added.map((file) => /([\w-]+)\.js$/.exec(file)[1]).sort()).toEqual(expected);
});
