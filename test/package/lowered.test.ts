// Some apps compile their dependencies for old engines.
import { transformAsync } from '@babel/core';
import { expect, test } from 'vitest';
import { bundleAsApp, checkout, run } from './project.ts';

const APP = `
  import { createContainer, scoped } from 'scopewell';
  class Db { dispose() { console.log('disposed'); } }
  const scope = createContainer([scoped(Db)]).createScope();
  scope.get(Db);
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
