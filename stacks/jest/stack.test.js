import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { blocks } from '../../test/docs/pages.ts';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

const presets = [
  ['@babel/preset-env', { targets: { node: 'current' } }],
  ['@babel/preset-react', { runtime: 'automatic' }],
  '@babel/preset-typescript',
];

describe.each(['30.5.2', '29.7.0'])('Jest %s', (version) => {
  let app;
  beforeAll(async () => {
    app = await install(import.meta.url, { jest: version, 'jest-environment-jsdom': version });
  });

  test('passes with no configuration', async () => {
    expect(await exec(app, ['jest'])).toMatch(/Tests: +40 passed, 40 total/);
  });

  test('passes the first file of the Testing page, with Babel for its TSX', async () => {
    const { name, code } = blocks.find(({ page }) => page === 'docs/testing.md');
    const forJest = code
      .replace(/^\/\/ @vitest(.*)/, '/** @jest$1 */')
      .replace("'vitest'", "'@jest/globals'")
      .replace(/\bvi\b/g, 'jest');
    await writeFile(join(app, name), forJest);
    await writeFile(join(app, 'babel.config.json'), JSON.stringify({ presets }));
    const output = await exec(app, ['jest', name]);
    expect(output).toMatch(/Tests: +1 passed, 1 total/);
    expect(output).not.toContain('console.');
  });
});
