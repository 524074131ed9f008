import { expect, test } from 'vitest';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

test.for(['30.5.2', '29.7.0'])('Jest %s passes with no configuration', async (version) => {
  const app = await install(import.meta.url, { jest: version, 'jest-environment-jsdom': version });
  expect(await exec(app, ['jest'])).toMatch(/Tests: +6 passed, 6 total/);
});
