// Ways to install the package other than one copy by npm.
import { appendFile, cp, mkdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, inject, onTestFinished, test } from 'vitest';
import { checkout, copyProject, makeTemporaryFolder, run } from '../../test/package/project.ts';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

async function temporaryFolder() {
  const folder = await makeTemporaryFolder();
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

test('two builds of one version keep apart, and an error names both', async () => {
  const project = await copyProject(await temporaryFolder());
  await symlink(join(checkout, 'node_modules'), join(project, 'node_modules'));
  await appendFile(join(project, 'scripts/internal-names.js'), 'internalNames.reverse();\n');
  await run(project, process.execPath, 'scripts/build.js');
  for (const name of ['dist', 'package.json']) {
    await cp(join(project, name), join(app, 'node_modules/other', name), { recursive: true });
  }

  expect(JSON.parse(await exec(app, ['node', 'two-builds.js']))).toEqual({
    greetings: Array(3).fill('Hello, Ann'),
    mixed: expect.stringMatching(
      /^invalid: .*Scopewell [\d.]+\+\w+, and [\d.]+\+\w+ is loaded too/,
    ),
  });
});

test('an app that pnpm installs renders, and may mix ES modules and CommonJS', async () => {
  const folder = join(await temporaryFolder(), 'app');
  await mkdir(folder);
  await cp(join(checkout, 'test/package/consumer'), folder, { recursive: true });
  const dependencies = {
    jsdom: '29.1.1',
    react: '19.3.0',
    'react-dom': '19.3.0',
    scopewell: inject('tarball'),
  };
  await writeFile(join(folder, 'package.json'), JSON.stringify({ type: 'module', dependencies }));
  const pnpm = join(app, 'node_modules/.bin/pnpm');
  await exec(folder, [
    pnpm,
    'install',
    '--prefer-offline',
    '--store-dir',
    join(app, 'node_modules/.store'),
  ]);

  expect(await exec(folder, ['node', 'render.mjs'])).toBe('rendered\ndisposed\n');
  expect(JSON.parse(await exec(folder, ['node', 'both-formats.mjs']))).toMatchObject({
    twoCopies: true,
    html: 'Ann',
    ambient: 'Ann',
  });
});
