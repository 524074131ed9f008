// WebKitGTK speaks only classic WebDriver, of which the tests need seven commands.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitWebDriver on a display of its own. The driver knows where its MiniBrowser is. */
async function startDriver() {
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), 'scopewell-webkit-'));
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], {
    // A process group of its own lets one signal end the display, the driver and the browser.
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
    env: { ...process.env, TMPDIR: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home },
  });
  let output = '';
  driver.stderr.on('data', (text) => (output += text));
  await once(driver, 'spawn');
  const exited = once(driver, 'exit');

  async function send(method, path, body) {
    const url = `http://127.0.0.1:${port}${path}`;
    const { value } = await (await fetch(url, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  async function stop() {
    if (driver.exitCode === null) process.kill(-Number(driver.pid));
    await exited;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
  try {
    await vi.waitFor(() => send('GET', '/status'), 60_000);
    const { sessionId } = await send('POST', '/session', { capabilities: {} });
    return {
      stop,
      send: (method, path, body) => send(method, `/session/${sessionId}${path}`, body),
    };
  } catch (cause) {
    await stop();
    throw new Error(`WebKit did not start.\n${output}`, { cause });
  }
}

export async function launchWebKit() {
  const { send, stop } = await startDriver();
  // This window stays open, because closing the last one ends the session.
  const first = await send('GET', '/window');
  let current = first;
  let queue = Promise.resolve();

  /** A command goes to whichever window is current, so commands take turns. */
  function sendTo(handle, ...command) {
    const result = queue.then(async () => {
      if (current !== handle) await send('POST', '/window', { handle });
      current = handle;
      return send(...command);
    });
    queue = result.catch(() => {});
    return result;
  }

  return {
    async newWindow() {
      const { handle } = await sendTo(first, 'POST', '/window/new', { type: 'window' });
      return {
        goto: (url) => sendTo(handle, 'POST', '/url', { url }),
        run: (expression) =>
          sendTo(handle, 'POST', '/execute/sync', { script: `return ${expression}`, args: [] }),
        screenshot: async () => Buffer.from(await sendTo(handle, 'GET', '/screenshot'), 'base64'),
        close: () => sendTo(handle, 'DELETE', '/window'),
      };
    },
    close: () => send('DELETE', '').finally(stop),
  };
}
