import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createServer, preview } from 'vite';

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const config = { configFile: path('vite.config.ts'), logLevel: 'error' };
const address = { host: '127.0.0.1', port: 0 };

const POLICY = "default-src 'self'";

const siteOf = (server, cleanUp) => ({
  url: `http://127.0.0.1:${server.httpServer.address().port}`,
  close: () => server.close().then(cleanUp),
});

/** What `npm start` serves: the development builds of React and Scopewell, under StrictMode. */
export async function serveDevelopment() {
  const cacheDir = await mkdtemp(join(tmpdir(), 'scopewell-demo-'));
  const server = await createServer({ ...config, cacheDir, server: { ...address, watch: null } });
  return siteOf(await server.listen(), () => rm(cacheDir, { recursive: true, force: true }));
}

const BUILDS = path('node_modules/.cache/scopewell-demo');

/** Changes with any file that goes into the build. */
function fingerprint() {
  const files = ['demo', 'src', ...(process.env.SCOPEWELL_DIST ? ['dist'] : [])]
    .flatMap((folder) => readdirSync(path(folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha1');
  for (const file of [...files, config.configFile, path('package-lock.json')]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Test files share one build for as long as its sources stay the same. */
async function build(triesLeft = 60) {
  const shared = join(BUILDS, fingerprint());
  if (existsSync(shared)) return shared;
  const outDir = `${shared}-${process.pid}`;
  try {
    // In a process of its own, as the NODE_ENV of a test run would pick React's development build.
    await promisify(execFile)(
      process.execPath,
      [path('node_modules/vite/bin/vite.js'), 'build', '--outDir', outDir],
      { cwd: path(''), env: { ...process.env, NODE_ENV: 'production' } },
    );
  } catch (error) {
    // Vite allows one build of a project at a time.
    if (!triesLeft || !error.message.includes('Found another Vite build process')) throw error;
    await sleep(500);
    return build(triesLeft - 1);
  }
  if (!existsSync(shared)) renameSync(outDir, shared);
  const older = readdirSync(BUILDS)
    .map((name) => join(BUILDS, name))
    .filter((it) => !it.startsWith(shared));
  for (const folder of [outDir, ...older]) await rm(folder, { recursive: true, force: true });
  return shared;
}

/**
 * What `npm run build:demo` makes, under a strict Content-Security-Policy. A request fails if
 * `refuses` says so of its address.
 */
export async function serveProduction(refuses = () => false) {
  const outDir = await build();
  const headers = { 'content-security-policy': POLICY };
  const refuse = ({ url }, response, next) =>
    refuses(url) ? response.writeHead(503).end() : next();
  const plugins = [
    { name: 'refuse', configurePreviewServer: (it) => void it.middlewares.use(refuse) },
  ];
  return siteOf(
    await preview({ ...config, plugins, build: { outDir }, preview: { ...address, headers } }),
  );
}
