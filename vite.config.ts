import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import scopewell from './src/vite/index.ts';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

// `npm test` runs on the build, with its shortened names. Vitest on its own runs on the source.
if (process.env.npm_lifecycle_event === 'test') process.env.SCOPEWELL_DIST = '1';

const entry = (folder: string): string =>
  path(process.env.SCOPEWELL_DIST ? `dist/${folder}index.js` : `src/${folder}index.ts`);

export default defineConfig({
  root: path('demo'),
  // Tests check that the scope ends at an `await` without it, and send functions to browsers as text.
  plugins: [react(), scopewell({ exclude: [path('test/**')] })],
  // Without a target the dev server leaves `using` as it is, which not every browser runs.
  oxc: { target: 'es2022' },
  // The inspector shows classes by name.
  build: { rolldownOptions: { output: { keepNames: true } } },
  resolve: {
    alias: [
      { find: /^scopewell$/, replacement: entry('') },
      { find: /^scopewell\/([\w/-]+)$/, replacement: entry('$1/') },
    ],
  },
  test: {
    root: path('.'),
    include: ['test/**/*.test.{ts,tsx}'],
    execArgv: ['--expose-gc'],
    // Browser and scheduler tests mostly wait, so two cores can run two files.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 120_000,
    typecheck: {
      enabled: true,
      include: ['test/types/**/*.test-d.{ts,tsx}'],
      tsconfig: 'test/types/tsconfig.json',
    },
  },
});
