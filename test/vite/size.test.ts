// Generated code can be far longer and deeper than what people write.
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import scopewell from 'scopewell/vite';
import { build } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makeTemporaryFolder } from '../package/project.ts';
import { recordWarnings } from './dev-server.ts';
import { context } from './transformed.ts';

const times = (count, text) =>
  Array.from({ length: count }, (_, at) => text.replaceAll('#', at)).join('');

test('an expression of 8,000 terms is built', async () => {
  const code = `window.f = async () => { await 0; return 1${times(7999, ' + 1')}; };`;
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [{ name: 'app', resolveId: (id) => id, load: () => code }, scopewell()],
    build: { write: false, rolldownOptions: { input: '/app/main.js', external: [/^scopewell/] } },
  });
  expect(output[0].code).toMatch(/scopewell\/runtime.*8e3/);
});

/** The body of an async function, of a given size. */
const SHAPES = {
  'a sum of awaits': (size) => `0${times(size, ' + await a')}`,
  'a sum of timers': (size) => `0${times(size, ' + setTimeout(a)')}`,
  'a chain of calls': (size) => `a${times(size / 2, '.b()')}.then(c)`,
  'a chain of promises': (size) => `a${times(size / 2, '.then(b)')}`,
  'a chain of optional links': (size) => `a${times(size, '?.b')}.then(c)`,
  'else after else': (size) => `${times(size / 2, 'if (a) await b; else ')};`,
  'nested loops': (size) => `${times(size / 4, 'for (const a of b) ')} await a`,
  'many labels': (size) => `${times(size / 2, 'a#: ')} for await (const b of c);`,
  'a deep pattern': (size) => `var ${times(size / 4, '[')}a${times(size / 4, ']')} = setTimeout(b)`,
  'a deep object after an import': (size) =>
    `import('a').then((b) => (${times(size / 8, '{ c: ')}b${times(size / 8, '}')}))`,
};

/** A parser that counts how often the plugin looks at a node, which stands for its time. */
function countingParser() {
  const parser = {
    ...context,
    looks: 0,
    parse(text, options) {
      const nodes = [context.parse(text, options)];
      for (const node of nodes) {
        for (const value of Object.values(node))
          if (value && typeof value === 'object') nodes.push(value);
        const { type } = node;
        if (type) Object.defineProperty(node, 'type', { get: () => (parser.looks++, type) });
      }
      return nodes[0];
    },
  };
  return parser;
}

/** Has the plugin of a dev server transform and check a file. */
async function serve(code, parser = context) {
  const root = await makeTemporaryFolder();
  onTestFinished(() => rm(root, { recursive: true }));
  const file = join(root, 'main.jsx');
  await writeFile(file, code);
  const { warnings, customLogger: logger } = recordWarnings();
  const plugin = scopewell();
  plugin.configResolved({ command: 'serve', root, logger });
  return { warnings, ...(await plugin.transform.handler.call(parser, code, file)) };
}

async function expectLinear(moduleOf) {
  const [small, large] = [countingParser(), countingParser()];
  await serve(moduleOf(400), small);
  await serve(moduleOf(800), large);
  expect(large.looks).toBeLessThan(2.1 * small.looks);
}

describe.for(Object.entries(SHAPES))('%s', ([, shape]) => {
  const moduleOf = (size) => `export async function f() { await 0; ${shape(size)} }`;

  test('is transformed', async () => {
    expect((await serve(moduleOf(8000))).code).toContain('scopewell/runtime');
  });

  test('takes twice the work at twice the size', () => expectLinear(moduleOf));
});

const room = (result) => `scoped(Room, { factory: () => ${result} })`;
const owning = (list) => `useOwned(Room, ${list});`;
/** Declares `a0` to `a<size>`, each from the one before. */
const series = (size, first, next) =>
  `const a0 = ${first}${Array.from({ length: size }, (_, at) => `, a${at + 1} = ${next(`a${at}`)}`).join('')};`;

/** The body of a component, with one stale use of `id`. */
const COMPONENTS = {
  'a sum in a factory': (size) => owning(`[${room(`id${times(size, ' + id')}`)}]`),
  'a long path in a factory': (size) => owning(`[${room(`id${times(size, '.a')}`)}]`),
  'a sum as a value': (size) => owning(`[value(A, b${times(size, ' + b#')}), ${room('id')}]`),
  'a chain of calls as the list': (size) =>
    owning(`[${room('id')}]${times(size / 2, '.concat(b)')}`),
  'a series of names': (size) =>
    series(size, 'id', (a) => `${a}.b`) + owning(`[${room(`a${size}`)}]`),
  'a series of sums': (size) =>
    series(size, 'id', (a) => `${a} + ${a}`) + owning(`[${room(`a${size}`)}]`),
  'a series of functions': (size) =>
    series(size, '() => id', (a) => `() => ${a}()`) + owning(`[${room(`a${size}()`)}]`),
  'a series of lists': (size) =>
    series(size, room('id'), (a) => `[${a}, ${a}]`) + owning(`a${size}`),
  'many members of one object': (size) =>
    `const a = { ${times(size, 'b#: B, ')} c: ${room('id')} }; ${owning(`[${times(size, 'a.b#, ')} a.c]`)}`,
  'nested providers': (size) =>
    `${times(size / 8, '<P provide={[value(A, b#)]}>')}<P provide={[${room('id')}]} />${times(size / 8, '</P>')}`,
};

describe.for(Object.entries(COMPONENTS))('%s', ([, shape]) => {
  const moduleOf = (size) => `import { scoped, value } from 'scopewell';
    import { ScopeProvider as P, useOwned } from 'scopewell/react';
    export function Page({ id }) { ${shape(size)} }`;

  test('is checked', async () => {
    expect((await serve(moduleOf(8000))).warnings).toHaveLength(1);
  });

  test('takes twice the work at twice the size', () => expectLinear(moduleOf));
});
