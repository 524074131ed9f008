import { afterAll, beforeAll } from 'vitest';
import { launchBrowser } from './launch-browser.js';

export { launchBrowser };

/** Runs a server and a browser for a test file. `url` and `browser` are set before its tests. */
export function siteOn(startServer) {
  const site = {};
  let server;
  beforeAll(async () => {
    server = await startServer();
    site.url = server.url;
    site.browser = await launchBrowser();
  });
  afterAll(async () => {
    await site.browser?.close();
    await server?.close();
  });
  return site;
}

/** Collects a page's warnings, errors and uncaught exceptions. */
export function watchConsole(page) {
  const problems = [];
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type())) problems.push(message.text());
  });
  page.on('pageerror', (error) => problems.push(String(error)));
  return problems;
}
