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
