// `npm run test:browsers [-- engine… file…]`. A missing browser is a failure, never a skip.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findFirefox, findProgram } from '../support/engines/programs.js';

/** For each engine: how to tell that a program is there, and the Debian package that has it. */
const NEEDS = {
  chromium: [],
  firefox: [['Firefox (on PATH, or in FIREFOX_PATH)', findFirefox(), 'firefox-esr']],
  webkit: [
    ['WebKitWebDriver (Linux only)', findProgram('WebKitWebDriver'), 'webkit2gtk-driver'],
    ['xvfb-run', findProgram('xvfb-run'), 'xvfb'],
    ['xauth', findProgram('xauth'), 'xauth'],
  ],
};

const all = Object.keys(NEEDS);
const args = process.argv.slice(2);
const named = all.filter((engine) => args.includes(engine));
const engines = named.length ? named : all;

const missing = engines.flatMap((engine) => NEEDS[engine]).filter(([, path]) => !path);
if (missing.length) {
  console.error(`No test ran, because these programs are missing:
${missing.map(([name]) => `  ${name}`).join('\n')}
On Debian, install them with:
  sudo apt-get install ${missing.map(([, , name]) => name).join(' ')}
Or name the engines that you have, as in: npm run test:browsers -- chromium firefox`);
  process.exit(1);
}

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { status } = spawnSync(
  process.execPath,
  [
    path('../../node_modules/vitest/vitest.mjs'),
    'run',
    `--config=${path('engines.config.ts')}`,
    ...engines.map((engine) => `--project=${engine}`),
    ...args.filter((arg) => !all.includes(arg)),
  ],
  { stdio: 'inherit' },
);
const leftOut = all.filter((engine) => !engines.includes(engine));
if (leftOut.length) console.log(`Not run, as asked: ${leftOut.join(', ')}.`);
process.exit(status ?? 1);
