import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { copyProject, makeApp, makeTemporaryFolder, run } from './project.ts';

/** npm installs the development dependencies in its clone. Those of the tests only cost time. */
async function keepBuildTools(file) {
  const manifest = JSON.parse(await readFile(file, 'utf8'));
  const tools = Object.entries(manifest.devDependencies).filter(([name]) =>
    /^(esbuild|typescript|vite|@types\/.*)$/.test(name),
  );
  await writeFile(
    file,
    JSON.stringify({ ...manifest, devDependencies: Object.fromEntries(tools) }),
  );
}

test('an install from a git URL builds the library', { timeout: 300_000 }, async () => {
  const folder = await makeTemporaryFolder();
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  const repository = await copyProject(join(folder, 'repository'));
  await keepBuildTools(join(repository, 'package.json'));
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run(repository, 'git', ...settings.flatMap((it) => ['-c', it]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Working files');

  const app = await makeApp(join(folder, 'app'), `git+${pathToFileURL(repository)}`);
  expect(await run(app, process.execPath, 'core.mjs')).toBe('committed\ndisposed\n');
});
