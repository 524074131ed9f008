import { execFile } from 'node:child_process';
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

async function inTemporaryFolder(start) {
  const folder = await mkdtemp(join(tmpdir(), 'scopewell-demo-'));
  const server = await start(folder);
  return {
    url: `http://127.0.0.1:${server.httpServer.address().port}`,
    async close() {
      await server.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

/** What `npm start` serves: the development builds of React and Scopewell, under StrictMode. */
export const serveDevelopment = () =>
  inTemporaryFolder(async (cacheDir) => {
    const server = await createServer({ ...config, cacheDir, server: { ...address, watch: null } });
    return server.listen();
  });

/** Vite allows one build of a project at a time, so test files that start together take turns. */
async function build(outDir, triesLeft = 60) {
  try {
    // In a process of its own, as the NODE_ENV of a test run would pick React's development build.
    await promisify(execFile)(
      process.execPath,
      [path('node_modules/vite/bin/vite.js'), 'build', '--outDir', outDir],
      { cwd: path(''), env: { ...process.env, NODE_ENV: 'production' } },
    );
  } catch (error) {
    if (!triesLeft || !error.message.includes('Found another Vite build process')) throw error;
    await sleep(500);
    await build(outDir, triesLeft - 1);
  }
}

/** What `npm run build:demo` makes, under a strict Content-Security-Policy. */
export const serveProduction = () =>
  inTemporaryFolder(async (outDir) => {
    await build(outDir);
    const headers = { 'content-security-policy': POLICY };
    return preview({ ...config, build: { outDir }, preview: { ...address, headers } });
  });
