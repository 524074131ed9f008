// Renderers other than react-dom. Each brings its own copy of React's reconciler, whatever the
// version of `react` is.
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

const MODES = ['development', 'production'];
const BINARIES = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];
const NATIVE_SIDE = /^react-native\/(setup-env|react-private-interface|Libraries\/ReactPrivate\/)/;
const fabricFile = (app, mode) =>
  join(
    app,
    'node_modules/react-native/Libraries/Renderer/implementations',
    mode === 'development' ? 'ReactFabric-dev.js' : 'ReactFabric-prod.js',
  );

/** The scenarios that did not pass, and how many did. */
function summary(output) {
  if (!output.startsWith('{')) throw new Error(output);
  const outcomes = Object.entries(JSON.parse(output));
  const failed = outcomes.filter(([, outcome]) => outcome !== 'passed');
  return { passed: outcomes.length - failed.length, ...Object.fromEntries(failed) };
}

async function runOnNode(app, entry, mode, options) {
  await build({
    absWorkingDir: app,
    entryPoints: [entry],
    outfile: 'out.mjs',
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    ...options,
  });
  return summary(await exec(app, ['node', 'out.mjs'], { NODE_ENV: mode }));
}

describe.each([
  ['0.86.3', '19.2.3'],
  ['0.87.1', '19.2.3'],
  ['0.89.1', '19.3.0'],
])('React Native %s with React %s', (version, react) => {
  let app;
  beforeAll(async () => {
    app = await install(import.meta.url, { 'react-native': version, react });
  });

  test.each(MODES)('the Fabric renderer passes the scenarios in %s', async (mode) => {
    const stub = ({ onResolve }) =>
      onResolve({ filter: NATIVE_SIDE }, () => ({ path: join(app, 'native-side.js') }));
    const options = {
      alias: { 'react-native-fabric': fabricFile(app, mode) },
      define: { __DEV__: String(mode === 'development'), 'process.env.NODE_ENV': `"${mode}"` },
      plugins: [{ name: 'native side', setup: stub }],
    };
    expect(await runOnNode(app, 'on-fabric.js', mode, options)).toEqual({ passed: 21 });
  });
});

describe('Hermes 0.12 with React Native 0.86.3', () => {
  let app;
  beforeAll(async () => {
    app = await install(import.meta.url, {
      '@react-native/babel-preset': '0.86.3',
      '@react-native/metro-config': '0.86.3',
      'hermes-engine-cli': '0.12.0',
      react: '19.2.3',
      'react-native': '0.86.3',
    });
  });

  test.each(MODES)("runs Metro's bundle of the scenarios in %s", async (mode) => {
    const options = ['--platform', 'android', '--dev', String(mode === 'development')];
    await exec(app, ['metro', 'build', 'on-hermes.js', ...options, '--out', 'bundle.js']);
    const hermes = join(app, 'node_modules/hermes-engine-cli', BINARIES, 'hermes');
    expect(summary(await exec(app, [hermes, '-w', 'bundle.js']))).toEqual({ passed: 21 });
  });
});

describe('Ink 6.3.1 with React 19.3.0', () => {
  let app;
  beforeAll(async () => {
    app = await install(import.meta.url, { ink: '6.3.1', react: '19.3.0' });
  });

  test.each(MODES)('passes the scenarios that need no Activity in %s', async (mode) => {
    const options = { platform: 'node', packages: 'external' };
    expect(await runOnNode(app, 'on-ink.js', mode, options)).toEqual({ passed: 15 });
  });
});
