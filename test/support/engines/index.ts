// One small way to drive three browser engines. `npm test` uses Chromium, and `npm run test:browsers`
// names each engine in turn.
import { afterAll, beforeAll, inject } from 'vitest';
import { launchChromium } from './chromium.ts';

export const engine = inject('engine') ?? 'chromium';

const launchers = {
  chromium: launchChromium,
  firefox: async () => (await import('./firefox.ts')).launchFirefox(),
  webkit: async () => (await import('./webkit.ts')).launchWebKit(),
};

/** Runs in a page. It collects warnings, errors and uncaught exceptions, and starts a call. */
function begin(id, call) {
  if (!window.driven) {
    const { problems } = (window.driven = { problems: [], calls: {} });
    for (const level of ['warn', 'error']) console[level] = (...it) => problems.push(it.join(' '));
    addEventListener('error', (event) => problems.push(String(event.error ?? event.message)));
    addEventListener('unhandledrejection', (event) => problems.push(String(event.reason)));
  }
  window.driven.calls[id] = Promise.resolve()
    .then(call)
    .then(
      (value) => JSON.stringify({ value }),
      (error) => JSON.stringify({ error: `${error}\n${error?.stack}` }),
    );
}

/** Runs in a page. It gives the outcome of a call, or null if that takes a while. */
const collect = (id) =>
  Promise.race([window.driven.calls[id], new Promise((late) => setTimeout(late, 200, null))]);

let calls = 0;

/** Adds to an engine's window what the tests use. Arguments and results travel as JSON. */
function tabOf(handle) {
  // WebDriver runs one command at a time for all tabs, so no command may wait for long.
  async function evaluate(run, argument) {
    const id = ++calls;
    const call = typeof run === 'string' ? run : `(${run})(${JSON.stringify(argument) ?? ''})`;
    let outcome = await handle.run(`((${begin})(${id}, () => ${call}), (${collect})(${id}))`);
    while (!outcome) outcome = await handle.run(`(${collect})(${id})`);
    const { value, error } = JSON.parse(outcome);
    if (error) throw new Error(error);
    return value;
  }
  return {
    ...handle,
    evaluate,
    /** Waits until `run` gives something true in the page, which may be navigating meanwhile. */
    async until(run, argument) {
      let last;
      for (const end = Date.now() + 20_000; Date.now() < end;) {
        const value = await evaluate(run, argument).catch((error) => void (last = error));
        if (value) return value;
        await new Promise((next) => setTimeout(next, 20));
      }
      throw new Error(`Never true: ${run}`, { cause: last });
    },
    /** The problems of the page since the last call. */
    problems: () => evaluate(() => window.driven.problems.splice(0)),
  };
}

/** Runs a server and the engine for a test file. Its tabs share their locks and their storage. */
export function siteInEngine(startServer) {
  let server, browser;
  const tabs = new Set();
  beforeAll(async () => {
    server = await startServer();
    browser = await launchers[engine]();
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  return {
    url: (path = '') => new URL(path, server.url).href,
    /** Opens a tab, and waits until the expression `ready` is true in it. */
    async open(ready, path) {
      const handle = await browser.newWindow();
      const tab = tabOf({ ...handle, close: async () => tabs.delete(tab) && handle.close() });
      tabs.add(tab);
      await tab.goto(this.url(path));
      await tab.until(`!!(${ready})`);
      return tab;
    },
    async closeTabs() {
      for (const tab of tabs) await tab.close();
    },
  };
}
