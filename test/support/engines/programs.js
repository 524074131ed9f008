// Plain JavaScript, as `npm run test:browsers` runs it on Node without a compiler.
import { accessSync, constants } from 'node:fs';
import { delimiter, resolve } from 'node:path';

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The first of these programs that exists. Each is a path, or a name to look for on PATH. */
export const findProgram = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((it) => resolve(it, name)))
    .find(isExecutable);

export const findFirefox = () =>
  process.env.FIREFOX_PATH
    ? findProgram(resolve(process.env.FIREFOX_PATH))
    : findProgram('firefox-esr', 'firefox', '/Applications/Firefox.app/Contents/MacOS/firefox');
