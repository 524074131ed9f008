// Generated code can be far longer and deeper than what people write.
import scopewell from 'scopewell/vite';
import { build, parseAst } from 'vite';
import { describe, expect, test } from 'vitest';
import { transformed } from './transformed.ts';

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

/** How often the plugin looks at a node of the tree, which stands for its time. */
async function looksAt(code) {
  let looks = 0;
  function parse(text, options) {
    const nodes = [parseAst(text, options)];
    for (const node of nodes) {
      for (const value of Object.values(node))
        if (value && typeof value === 'object') nodes.push(value);
      const { type } = node;
      if (type) Object.defineProperty(node, 'type', { get: () => (looks++, type) });
    }
    return nodes[0];
  }
  await scopewell().transform.handler.call({ parse, resolve: async () => null }, code, '/app/a.js');
  return looks;
}

describe.for(Object.entries(SHAPES))('%s', ([, shape]) => {
  const moduleOf = (size) => `export async function f() { await 0; ${shape(size)} }`;

  test('is transformed', async () => {
    expect((await transformed(moduleOf(8000))).code).toContain('scopewell/runtime');
  });

  test('takes twice the work at twice the size', async () => {
    expect(await looksAt(moduleOf(800))).toBeLessThan(2.1 * (await looksAt(moduleOf(400))));
  });
});
