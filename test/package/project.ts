import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readdir, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };

export const checkout = fileURLToPath(new URL('../..', import.meta.url));

// `npm test` puts the checkout's tools on PATH, and a git hook points git at the checkout.
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|INDEX_FILE|WORK_TREE)$/.test(name)),
);
env.PATH = env.PATH.split(delimiter)
  .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
  .join(delimiter);

/** Runs a command and returns its output. A failure's message has the output too. */
export const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env }).then(
    ({ stdout }) => stdout,
    (error) => Promise.reject(new Error(error.message + error.stdout)),
  );

export const tool = (name) => join(checkout, 'node_modules', '.bin', name);

export const makeTemporaryFolder = () => mkdtemp(join(tmpdir(), 'scopewell-'));

/** Copies the working files, so that no build touches the `dist` that other tests read. */
export async function copyProject(folder) {
  const leftOut = ['.git', 'bench', 'dist', 'node_modules', 'screenshots', 'stacks', 'test'];
  const filter = (path) => basename(path) !== 'node_modules';
  for (const name of await readdir(checkout)) {
    if (leftOut.includes(name)) continue;
    await cp(join(checkout, name), join(folder, name), { recursive: true, filter });
  }
  return folder;
}

/** Builds and packs a copy of the working files in `folder`, and returns the tarball's path. */
export async function pack(folder) {
  const project = await copyProject(join(folder, 'project'));
  await symlink(join(checkout, 'node_modules'), join(project, 'node_modules'));
  await run(project, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

/** Makes an app from the files in `consumer/`, and installs the library from `source`. */
export async function makeApp(folder, source) {
  await cp(new URL('consumer', import.meta.url), folder, { recursive: true });
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return folder;
}

/** Gives an app packages of the checkout, without a download. */
export async function link(app, ...packages) {
  for (const name of packages) {
    const target = join(app, 'node_modules', name);
    await mkdir(dirname(target), { recursive: true });
    await symlink(join(checkout, 'node_modules', name), target);
  }
}

/** Bundles a program with the build, as an app does for production. */
export const bundleAsApp = (contents, options) =>
  build({
    stdin: { contents, resolveDir: checkout },
    absWorkingDir: checkout,
    // Without the project's paths, `scopewell` is the build, as it is for an app.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"' },
    external: ['react', 'react/*'],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
    ...options,
  });
