import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

const HERMESC = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

test("the app passes under React Native's Jest preset", async () => {
  expect(await exec(app, ['jest'])).toMatch(/Tests: +4 passed, 4 total/);
});

test('Metro bundles the app for Android, and Hermes compiles the bundle', async () => {
  const options = ['--platform', 'android', '--minify', 'false', '--out', 'bundle.js'];
  await exec(app, ['metro', 'build', 'index.js', ...options]);
  expect(await readFile(join(app, 'bundle.js'), 'utf8')).toContain('function ScopeProvider(');
  const hermesc = join(app, 'node_modules/hermes-compiler/hermesc', HERMESC, 'hermesc');
  await exec(app, [hermesc, '-w', '-emit-binary', '-out', 'bundle.hbc', 'bundle.js']);
  expect(await readFile(join(app, 'bundle.hbc'), 'latin1')).toContain('ScopeProvider');
});
