// @vitest-environment jsdom
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';

// esbuild does not run beside jsdom's globals, so it gets a process of its own.
const require = createRequire(import.meta.filename);
const code = execFileSync(
  process.execPath,
  [
    '-e',
    `require(${JSON.stringify(require.resolve('esbuild'))}).buildSync(JSON.parse(process.argv[1]))`,
    JSON.stringify({
      entryPoints: [`${import.meta.dirname}/table.ts`],
      alias: { react: 'react-oldest', 'react-dom': 'react-dom-oldest' },
      platform: 'node',
      format: 'cjs',
      bundle: true,
    }),
  ],
  { encoding: 'utf8', maxBuffer: 2 ** 26 },
);
const loaded = { exports: {} };
// oxlint-disable-next-line typescript/no-implied-eval
new Function('module', 'require', code)(loaded, require);
const { play, scenarios, version } = loaded.exports;

test('the oldest React that is supported is 19.2', () => {
  expect(version).toMatch(/^19\.2\./);
  expect(require('../../package.json').peerDependencies.react).toBe('^19.2.0');
});

describe('on the real scheduler of React 19.2', () => {
  test.for(Object.keys(scenarios))('row %s', async (name) => {
    await expect(play(scenarios[name], false)).resolves.toBeUndefined();
  });
});
