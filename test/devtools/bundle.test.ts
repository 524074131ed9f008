import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const APP = `
  import 'scopewell/devtools';
  import { createContainer } from 'scopewell';
  import { Inspector } from 'scopewell/devtools';
  export const container = createContainer([]);
  export const Tools = () => process.env.NODE_ENV !== 'production' && <Inspector scope={container} />;
`;

test.each([
  ['development', true],
  ['production', false],
])('behind a condition, the inspector is in a %s bundle: %s', async (mode, expected) => {
  const { outputFiles } = await build({
    stdin: {
      contents: APP,
      loader: 'jsx',
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    tsconfig: fileURLToPath(new URL('../../tsconfig.json', import.meta.url)),
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    external: ['react'],
    bundle: true,
    format: 'esm',
    minifySyntax: true,
    write: false,
  });
  expect(outputFiles[0].text.includes('devtools/')).toBe(expected);
});

test('a server component can import the entry, as only client modules use React', async () => {
  const skipClientModules = ({ onLoad }) =>
    onLoad({ filter: /\.tsx?$/ }, ({ path }) =>
      readFileSync(path, 'utf8').startsWith("'use client'")
        ? { contents: 'export const Inspector = null;' }
        : undefined,
    );
  const { metafile } = await build({
    entryPoints: [fileURLToPath(new URL('../../src/devtools/index.ts', import.meta.url))],
    plugins: [{ name: 'server', setup: skipClientModules }],
    bundle: true,
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((file) => /\breact\//.test(file))).toEqual([]);
});
