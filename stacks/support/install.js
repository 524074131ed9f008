import { createHash } from 'node:crypto';
import { cp, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { checkout, run } from '../../test/package/project.ts';

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 8);

/**
 * Copies the app beside a test file to a temporary folder, where it cannot reach the checkout's
 * packages, and installs its dependencies and the packed library. `versions` replaces or adds
 * dependencies. Returns the folder, whose `node_modules` is kept for the next run.
 *
 *     const app = await install(import.meta.url, { next: '15.5.31' });
 */
export async function install(testFile, versions = {}) {
  const source = fileURLToPath(new URL('.', testFile));
  const manifest = JSON.parse(await readFile(join(source, 'package.json'), 'utf8'));
  manifest.dependencies = { ...manifest.dependencies, ...versions };
  const name = `${basename(source)}-${digest(checkout + JSON.stringify(manifest))}`;
  const app = join(tmpdir(), 'scopewell-stacks', name);

  await mkdir(app, { recursive: true });
  // The library's version number stays the same, so npm would keep an older build of it.
  const stale = (await readdir(app)).filter((it) => !/^(node_modules|package-lock.json)$/.test(it));
  for (const path of [...stale, 'node_modules/scopewell', 'node_modules/.vite'])
    await rm(join(app, path), { recursive: true, force: true });

  const filter = (path) => !/^(node_modules|stack\.test\.js)$/.test(basename(path));
  await cp(source, app, { recursive: true, filter });
  await writeFile(join(app, 'package.json'), JSON.stringify(manifest, null, 2));
  const npm = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];
  await run(app, ...npm);
  await run(app, ...npm, '--no-save', inject('tarball'));
  return app;
}
