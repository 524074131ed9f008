// Compiles main.ts for ES2022 with the compiler that the argument names, and prints the result.
import { readFileSync } from 'node:fs';
import swc from '@swc/core';
import ts from 'typescript';
import { build } from 'vite';

const source = readFileSync('main.ts', 'utf8');

const compilers = {
  tsc: () => ts.transpile(source, { target: 'es2022', module: 'esnext' }),
  SWC: () =>
    swc.transformSync(source, { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }).code,
  async Vite() {
    const [{ output }] = await build({
      logLevel: 'silent',
      build: {
        target: 'es2022',
        write: false,
        lib: { entry: 'main.ts', formats: ['es'] },
        rolldownOptions: { external: ['scopewell'] },
      },
    });
    return output[0].code;
  },
};

console.log(await compilers[process.argv[2]]());
