import { beforeAll, describe } from 'vitest';
import { siteOn } from '../../test/support/browser.ts';
import { exec, start } from './commands.js';
import { install } from './install.js';
import { viteCommands } from './route-scope.js';

/** Serves the Vite app beside `testFile` in both modes. `addTests(site)` is called for each. */
export function describeViteApp(testFile, addTests) {
  let app;
  beforeAll(async () => {
    app = await install(testFile);
  });

  describe.each(['development', 'production'])('in %s', (mode) => {
    const isBuilt = mode === 'production';
    const site = siteOn(async () => {
      if (isBuilt) await exec(app, viteCommands.build);
      return start(app, isBuilt ? viteCommands.serve : viteCommands.dev);
    });
    addTests(site);
  });
}
