import puppeteer from 'puppeteer-core';
import { windowOf } from './chromium.ts';
import { findFirefox } from './programs.js';

/** Starts the system's Firefox, over WebDriver BiDi. */
export async function launchFirefox() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    timeout: 100_000,
  });
  return {
    // The timers of a tab in the background are slowed, and those of a window are not.
    newWindow: async () => windowOf(await browser.newPage({ type: 'window' })),
    close: () => browser.close(),
  };
}
