// Plain JavaScript, as the benchmark runs it on Node without a compiler.
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Starts CHROME_PATH, a Chromium on PATH, an installed Chrome, or on Linux the bundled build. */
export async function launchBrowser(extraArgs = []) {
  const args = [...QUIET, ...extraArgs];
  const executablePath =
    process.env.CHROME_PATH ||
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => NAMES.map((name) => join(folder, name)))
      .find(isExecutable);
  if (executablePath) return chromium.launch({ executablePath, args });
  try {
    return await chromium.launch({ channel: 'chrome', args });
  } catch (cause) {
    if (process.platform !== 'linux') {
      throw new Error('No browser was found. Install Chrome, or set CHROME_PATH.', { cause });
    }
    const { default: bundled } = await import('@sparticuz/chromium');
    return chromium.launch({ executablePath: await bundled.executablePath(), args });
  }
}
