// The configuration of `npm run test:browsers`: the files that run in every engine, once for each.
import { defineConfig } from 'vitest/config';
import base from '../../vite.config.ts';

const FILES = ['demo-engines', 'lifecycle', 'lock', 'lock-loss', 'lock-marks', 'transaction'];

const projectOf = (engine) => ({
  ...base,
  test: {
    name: engine,
    root: base.test.root,
    include: FILES.map((name) => `test/browser/${name}.test.ts`),
    provide: { engine },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    root: base.test.root,
    maxWorkers: 1,
    projects: ['chromium', 'firefox', 'webkit'].map(projectOf),
  },
});
