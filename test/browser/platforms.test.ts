import { expect, onTestFinished, test } from 'vitest';
import { siteOn } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';

const BARE_LOG = ['by async symbol', 'by symbol', 'by method', 'rolled back', 'missing'];

// The well-known symbols cannot be deleted, so `Symbol` is replaced by a copy without them.
const REMOVALS = {
  process: '',
  reportError: 'globalThis.reportError = undefined; delete globalThis.reportError;',
  'Symbol.dispose': `{
    const native = Symbol;
    globalThis.Symbol = (description) => native(description);
    for (const name of Object.getOwnPropertyNames(native)) {
      if (!/dispose|^name$|^length$/i.test(name)) Symbol[name] = native[name];
    }
  }`,
};

const WORKER = `
  const reported = [];
  addEventListener('error', (event) => (reported.push(event.error.message), event.preventDefault()));
  const { exercise } = await import('/bare.js');
  postMessage({ log: await exercise(), reported, document: typeof document });
`;

const site = siteOn(async () => {
  const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
  return serve({
    '/main.js': ' ',
    // As without a bundler: nothing replaces `process.env.NODE_ENV`.
    '/bare.js': await bundle(fixture('bare.ts'), { define: {}, platform: 'neutral' }),
    '/provider.js': await bundle(fixture('provider.tsx')),
    '/worker.js': WORKER,
  });
});

async function open() {
  const tab = await site.browser.newPage();
  onTestFinished(() => tab.close());
  await tab.goto(site.url);
  return tab;
}

test.for(Object.keys(REMOVALS))(
  'without %s, the library loads, disposes and reports',
  async (name) => {
    const tab = await open();
    // A string, as Vitest would rewrite the import() in a function.
    const seen = await tab.evaluate(`(async () => {
    ${REMOVALS[name]}
    const reported = [];
    console.error = (error) => reported.push('console: ' + error.errors[0].message);
    addEventListener('error', ({ error }) => reported.push('event: ' + error.errors[0].message));
    const logs = [];
    for (const path of ['/bare.js', '/provider.js']) logs.push(await (await import(path)).exercise());
    return { logs, reported, type: typeof ${name} };
  })()`);
    const report = name === 'reportError' ? 'console: boom' : 'event: boom';
    expect(seen).toEqual({
      logs: [
        name === 'Symbol.dispose' ? ['by a missing symbol', ...BARE_LOG] : BARE_LOG,
        ['rendered', 'disposed'],
      ],
      reported: [report, report],
      type: 'undefined',
    });
  },
);

test.for(['{}', 'undefined'])('a page may have a `process` that is %s', async (shim) => {
  const tab = await open();
  const log = await tab.evaluate(`(async () => {
    globalThis.process = ${shim};
    addEventListener('error', (event) => event.preventDefault());
    return (await import('/bare.js')).exercise();
  })()`);
  expect(log).toEqual(BARE_LOG);
});

test('the core, transactions and locks run in a Web Worker', async () => {
  const tab = await open();
  const seen = await tab.evaluate(
    () =>
      new Promise((resolve, reject) => {
        const worker = new Worker('/worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
      }),
  );
  expect(seen).toEqual({ log: BARE_LOG, reported: ['Disposal failed.'], document: 'undefined' });
});
