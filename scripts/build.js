// Builds `dist` from `src`: ES modules in `dist`, CommonJS in `dist/cjs`, and one file for each
// module, so that bundlers can drop what an app does not import and 'use client' stays in place.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { buildIdOf, withBuildId } from './build-id.js';
import { completeExports } from './exports.js';
import { internalNames } from './internal-names.js';
import { withArraysOnly } from './loose-spreads.js';
import { shorten } from './shorten.js';

const FOLDERS = { esm: 'dist', cjs: 'dist/cjs' };

// The browser platform would replace `process.env.NODE_ENV`, which is the app's bundler's job. The
// Node platform also lists a CommonJS file's exports in a way that `import` can read.
const OPTIONS = {
  platform: 'node',
  target: 'es2022',
  jsx: 'automatic',
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true, alwaysStrict: true } },
  logLevel: 'warning',
};

const read = (path) => readFileSync(path, 'utf8');

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => pattern.test(path))
    .sort((a, b) => (a < b ? -1 : 1));

const importBuiltFiles = (code) =>
  code.replace(/((?:from|import|require)[ (]['"]\.[^'"]*)\.tsx?(?=['"])/g, '$1.js');

async function writeModule({ path, code, safeCode, loader }, format, shortening, buildId) {
  const target = `${FOLDERS[format]}/${path.replace(/\.tsx?$/, '.js')}`;
  const built = await transform(safeCode, {
    ...OPTIONS,
    // The plugin reads the objects of Vite and its parser, and none of the core's records.
    ...(path.startsWith('vite/') ? {} : shortening),
    format,
    loader,
    sourcemap: 'external',
    sourcefile: posix.relative(posix.dirname(target), `src/${path}`),
  });
  const link = `//# sourceMappingURL=${posix.basename(target)}.map\n`;
  write(target, withBuildId(importBuiltFiles(built.code), buildId) + link);
  write(`${target}.map`, JSON.stringify({ ...JSON.parse(built.map), sourcesContent: [code] }));
}

/**
 * The declarations of the ES modules re-export those of CommonJS, so that a key which a CommonJS
 * package made has the same type in an app of ES modules. A file that imports another package than
 * React is copied instead, as that package may have different types in each format.
 */
function writeDeclarations() {
  try {
    const tsc = join('node_modules', 'typescript', 'bin', 'tsc');
    execFileSync(process.execPath, [tsc, '-p', 'src'], { stdio: 'inherit' });
  } catch {
    // The compiler has printed its errors.
    process.exit(1);
  }
  for (const path of filesIn(FOLDERS.cjs, /\.d\.ts$/)) {
    const [cjs, esm] = [`${FOLDERS.cjs}/${path}`, `${FOLDERS.esm}/${path}`];
    const text = importBuiltFiles(read(cjs));
    const original = posix
      .relative(posix.dirname(esm), cjs)
      .replace(/^(?!\.)/, './')
      .replace(/d\.ts$/, 'js');
    const needsCopy = /(from |import\()['"](?!\.|react['"/])|\bexport default |\bdefault[ ,]*\}/;
    write(cjs, text);
    write(esm, needsCopy.test(text) ? text : `export * from '${original}';\n`);
  }
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
completeExports('package.json');
rmSync('dist', { recursive: true, force: true });

const sources = filesIn('src', /(?<!\.d)\.tsx?$/).map((path) => ({
  path,
  code: read(`src/${path}`),
  loader: path.endsWith('x') ? 'tsx' : 'ts',
}));
const shortening = await shorten(internalNames, sources, OPTIONS);
const buildId = buildIdOf(sources, shortening);
await Promise.all(
  withArraysOnly(sources).flatMap((source) =>
    Object.keys(FOLDERS).map((format) => writeModule(source, format, shortening, buildId)),
  ),
);
write(`${FOLDERS.cjs}/package.json`, '{ "type": "commonjs", "sideEffects": false }\n');
writeDeclarations();
