import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import scopewell from 'scopewell/vite';
import { createLogger, createServer } from 'vite';

/** Gives every package an empty module, so that a file needs none of its imports installed. */
export const emptyPackages = {
  name: 'empty-packages',
  enforce: 'pre',
  resolveId: (id, importer) => (importer && /^[\w@]/.test(id) ? `\0empty:${id}` : null),
  load: (id) => (id.startsWith('\0empty:') ? '' : null),
};

/** A logger that keeps the plugin's warnings. */
export function recordWarnings() {
  const warnings = [];
  const warn = (text) => text.startsWith('[scopewell]') && warnings.push(text);
  return { warnings, customLogger: { ...createLogger('silent'), warn } };
}

/** A dev server with the plugin, for the files of a new folder. It opens no port. */
export async function startDevServer({ options, plugins = [] } = {}) {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'scopewell-')));
  const { warnings, customLogger } = recordWarnings();
  const server = await createServer({
    root,
    customLogger,
    configFile: false,
    plugins: [emptyPackages, ...plugins, scopewell(options)],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
  });
  return {
    root,
    /** Writes a file, has the server transform it, and returns the new warnings. */
    async warningsOf(url, code, environment = 'client') {
      await writeFile(join(root, url.replace(/\?.*/, '')), code);
      server.environments[environment].moduleGraph.invalidateAll();
      await server.environments[environment].transformRequest(`/${url}`);
      return warnings.splice(0);
    },
    close: () => server.close().then(() => rm(root, { recursive: true })),
  };
}
