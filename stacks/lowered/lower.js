// Lowers each ES module of the installed library to loose ES5, with the compiler that the argument
// names, into a folder of that name. Imports and exports stay, as they do for a bundler.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';

const DIST = 'node_modules/scopewell/dist';

const compilers = {
  Babel: (code) =>
    babel.transformSync(code, {
      presets: [['@babel/preset-env', { targets: 'ie 11', loose: true, modules: false }]],
    }),
  SWC: (code) => swc.transformSync(code, { jsc: { target: 'es5', loose: true }, isModule: true }),
};

const name = process.argv[2];
for (const file of readdirSync(DIST, { recursive: true })) {
  if (!file.endsWith('.js') || /^(cjs|vite)\b/.test(file)) continue;
  const code = readFileSync(join(DIST, file), 'utf8').replace(/^\/\/# sourceMappingURL.*/m, '');
  mkdirSync(dirname(join(name, file)), { recursive: true });
  writeFileSync(join(name, file), compilers[name](code).code);
}
