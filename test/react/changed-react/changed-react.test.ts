// The adapter reads private fields of React. Each is renamed here throughout production react-dom.
import { build, transform } from 'esbuild';
import { JSDOM } from 'jsdom';
import { beforeAll, expect, test } from 'vitest';
import { bundle } from '../../support/serve.ts';

const FIELDS =
  `index key elementType pendingProps stateNode current _reactInternals return alternate
  child sibling memoizedState baseQueue next callbackNode`.split(/\s+/);

let app, reactDom;

beforeAll(async () => {
  app = await bundle(new URL('app.tsx', import.meta.url), {
    format: 'cjs',
    external: ['react', 'react/*', 'react-dom', 'react-dom/*'],
  });
  const { outputFiles } = await build({
    stdin: {
      contents: `module.exports = { react: require('react'), 'react/jsx-runtime': require('react/jsx-runtime'), 'react-dom': require('react-dom'), 'react-dom/client': require('react-dom/client') }`,
      resolveDir: import.meta.dirname,
    },
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    format: 'cjs',
    write: false,
  });
  reactDom = outputFiles[0].text;
});

async function playWithout(field) {
  const renaming = field
    ? { mangleProps: new RegExp(`^${field}$`), mangleCache: { [field]: 'renamed' } }
    : {};
  const { code } = await transform(reactDom, renaming);
  const { window } = new JSDOM('', { runScripts: 'outside-only' });
  window.eval(`
    const module = {};
    (() => { ${code} })();
    const packages = module.exports;
    const require = (name) => packages[name];
    (() => { ${app} })();`);
  try {
    return JSON.parse(await window.playAll());
  } finally {
    window.close();
  }
}

/** React renders a failing component more than once. */
const few = expect.toSatisfy((loads) => loads <= 4);

const safe = {
  siblings: { text: '[1][2]', loads: 0 },
  abandoned: { text: '[b]', loads: 0 },
  load: { text: '[b]', loads: 1 },
  update: { text: '[b]', loads: 2 },
  hydration: { text: '[a]', loads: 1 },
  ownedLoad: { text: 'failed: limit', loads: few },
  ownedOfShared: { text: '[config]', loads: 1 },
  ownedFailure: { text: 'failed: offline', loads: few },
};

const whole = { ...safe, ownedLoad: { text: '[a]', loads: 1 } };

test('with React as it is, everything works', async () => {
  expect(await playWithout(undefined)).toEqual(whole);
});

test.concurrent.for(FIELDS)(
  'without `%s`, the worst outcome is a limit error',
  async (field, { expect }) => {
    expect(await playWithout(field)).toEqual(field === 'callbackNode' ? whole : safe);
  },
);
