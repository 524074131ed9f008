// Runs tests of the checkout on the build in the folder `LOWERED`.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** The tests of what no code can do once it has been lowered. */
const CANNOT_PASS = [
  // Loose mode turns a private field into a property, which reflection sees and a mock copies.
  'is disposed once, and looks untouched',
  'for a class whose module is mocked automatically',
  // The helper for async functions keeps the last value that was awaited.
  'a transient that was still loading is let go',
  'a scope keeps no lock that it has released',
  // Under SWC, a lowered async function does not pass on a proxy that refuses every read.
  'A value that cannot be read',
  // A lowered async function is not in the stack after an `await`.
  'after an await returns without any timer',
  'a handler that is called after its provider has replaced the scope',
  "what a singleton opens for a session's action",
];

export default defineConfig({
  oxc: { target: 'es2022' },
  resolve: {
    alias: [
      { find: /^scopewell$/, replacement: `${process.env.LOWERED}/index.js` },
      { find: /^scopewell\/(\w+)$/, replacement: `${process.env.LOWERED}/$1/index.js` },
    ],
    dedupe: ['react', 'react-dom'],
  },
  server: { fs: { strict: false } },
  test: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    include: [
      'test/{ambient,core,dialogs,family,graph,jobs,lock,response,testing,transaction,verify}/**/*.test.{ts,tsx}',
      'test/react/*.test.tsx',
      'test/devtools/{failures,page}.test.tsx',
      'test/lifecycle/current.test.ts',
    ],
    testNamePattern: new RegExp(`^(?!.*(${CANNOT_PASS.join('|')}))`),
    execArgv: ['--expose-gc'],
    testTimeout: 30_000,
  },
});
