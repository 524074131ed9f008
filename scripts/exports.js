import { readFileSync, writeFileSync } from 'node:fs';

/**
 * To add an entry, write `src/name/index.ts` and put the line `"./name": "./dist/name/index.js"`
 * into the `exports` of package.json. The next build expands that line to both formats.
 */
export function completeExports(file) {
  const manifest = JSON.parse(readFileSync(file, 'utf8'));
  const short = Object.entries(manifest.exports).filter(
    ([, target]) => typeof target === 'string' && target.startsWith('./dist/'),
  );
  if (!short.length) return;
  for (const [entry, esm] of short) {
    // Bundlers take `module` for `require` too, so that an app gets one copy of the library.
    const cjs = esm.replace('./dist/', './dist/cjs/');
    manifest.exports[entry] = { module: esm, require: cjs, default: esm };
  }
  writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}
