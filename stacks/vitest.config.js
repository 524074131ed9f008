// `npm run test:stacks` runs every stacks/<name>/stack.test.js, and `npm run test:stacks -- <name>`
// runs one. The rest of that folder is an app, which the test installs with support/install.js.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

export default defineConfig({
  // A test may import the lifecycle scenarios for their names. The apps get the packed library.
  resolve: {
    alias: { 'scopewell/react': source('react/index.ts'), scopewell: source('index.ts') },
  },
  test: {
    root: fileURLToPath(new URL('.', import.meta.url)),
    include: ['*/stack.test.js'],
    globalSetup: 'support/pack.js',
    // The apps' builds are heavy, so they take turns.
    fileParallelism: false,
    reporters: 'verbose',
    hideSkippedTests: true,
    testTimeout: 300_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
