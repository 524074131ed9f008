import { launchBrowser } from '../launch-browser.js';

/** What the tests need of a page of Playwright or of Puppeteer. */
export const windowOf = (page) => ({
  goto: (url) => page.goto(url),
  run: (expression) => page.evaluate(expression),
  screenshot: () => page.screenshot(),
  close: () => page.close(),
});

export async function launchChromium() {
  const browser = await launchBrowser();
  const context = await browser.newContext();
  return {
    newWindow: async () => windowOf(await context.newPage()),
    close: () => browser.close(),
  };
}
