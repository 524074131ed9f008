import { createHash } from 'node:crypto';

/**
 * Names a build by all that decides the shape of its records: the sources and the shortened names.
 * Line endings do not count, as git may change those.
 */
export const buildIdOf = (sources, shortening) =>
  createHash('sha256')
    .update(JSON.stringify(sources.map(({ path, code }) => [path, code.replaceAll('\r\n', '\n')])))
    .update(JSON.stringify(shortening.mangleCache ?? {}))
    .digest('hex')
    .slice(0, 8);

/** Puts the id into the built `VERSION`, in place of the word that the source has there. */
export const withBuildId = (code, id) => code.replace(/(?<=\bVERSION = "[^"]+\+)source(?=")/, id);
