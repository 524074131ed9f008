import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { env } from '../../test/package/project.ts';

const HOST = '127.0.0.1';

// The test runner's own variables would tell the app that it runs in a test.
const userEnv = Object.fromEntries(
  Object.entries(env).filter(
    ([name]) => !/^(NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL|VITEST.*)$/.test(name),
  ),
);

function launch(app, [command, ...args], extraEnv) {
  const PATH = join(app, 'node_modules', '.bin') + delimiter + userEnv.PATH;
  // In a process group of its own, the command can be stopped together with its children.
  const options = { cwd: app, env: { ...userEnv, PATH, ...extraEnv }, detached: true };
  const child = spawn(command, args, options);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const kill = () => {
    try {
      process.kill(-Number(child.pid), 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  };
  process.once('exit', kill);
  const closed = once(child, 'close').finally(() => process.off('exit', kill));
  return { child, closed, kill, output: () => stripVTControlCharacters(output) };
}

/** Runs one of the app's tools, such as `['vite', 'build']`, and returns all that it printed. */
export async function exec(app, command, extraEnv) {
  const { closed, output } = launch(app, command, extraEnv);
  const [status] = await closed;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${output()}`);
  return output();
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(true)).on('error', () => resolve(false));
    socket.on('connect', () => socket.destroy());
  });

/**
 * Starts a server on a free port of 127.0.0.1, and waits until it listens. The port is in `PORT`,
 * and replaces `$PORT` in the command. The result suits `siteOn` of test/support/browser.ts.
 */
export async function start(app, command, extraEnv) {
  const PORT = String(await freePort());
  const filled = command.map((word) => word.replace('$PORT', PORT));
  const { child, closed, kill, output } = launch(app, filled, { PORT, HOST, ...extraEnv });
  async function close() {
    kill();
    await closed;
  }
  for (const deadline = Date.now() + 120_000; !(await isListening(PORT)); await delay(100)) {
    if (child.exitCode === null && Date.now() < deadline) continue;
    await close();
    throw new Error(`${filled.join(' ')} did not start:\n${output()}`);
  }
  return { url: `http://${HOST}:${PORT}/`, output, close };
}
