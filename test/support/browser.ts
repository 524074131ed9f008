export { launchBrowser } from './launch-browser.js';

/** Collects a page's warnings, errors and uncaught exceptions. */
export function watchConsole(page) {
  const problems = [];
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type())) problems.push(message.text());
  });
  page.on('pageerror', (error) => problems.push(String(error)));
  return problems;
}
