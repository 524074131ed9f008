import { SourceMap } from 'node:module';
import scopewell from 'scopewell/vite';
import { build } from 'vite';
import { describe, expect, test } from 'vitest';
import { transformed } from './transformed.ts';

const LAZY = "export const used = () => 'is used', spare = () => 'is spare';";
const ASYNC = 'export const f = async () => { await 1; };';

/** Builds an app with this code as its `main.js`. */
const buildOf = (code, config) =>
  build({
    configFile: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'app',
        resolveId: (id) => (id.startsWith('/app/') ? id : null),
        load: (id) => (id.includes('lazy') ? LAZY : id.includes('main') ? code : null),
      },
      scopewell(config),
    ],
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: '/app/main.js',
        external: [/^scopewell/],
        preserveEntrySignatures: 'strict',
      },
    },
  }).then(({ output }) => output.map((file) => file.code).join());

describe('the plugin leaves alone', () => {
  test.for([
    ['a file with nothing to bind', 'export const f = async () => 1;'],
    ['an await at the top level, which has no scope to keep', 'await 1; export {};'],
    ['CommonJS', 'module.exports = async () => { await 1; };'],
    ['an imported timer', "import { setTimeout } from 'a'; setTimeout(() => {});"],
  ])('%s', async ([, code]) => {
    expect(await transformed(code)).toBeUndefined();
  });

  test('its own output', async () => {
    expect(await transformed((await transformed(ASYNC)).code)).toBeUndefined();
  });

  test.for([
    ['/app/node_modules/@acme/api/a.js', true],
    ['/app/node_modules/.pnpm/@acme+api@1/node_modules/@acme/api/a.js', true],
    ['C:\\app\\node_modules\\@acme\\api\\a.js', true],
    ['/app/node_modules/@acme/api-two/a.js', false],
    ['/app/node_modules/@acme/api/node_modules/other/a.js', false],
  ])('a dependency unless it is named: %s', async ([id, named]) => {
    expect(await transformed(ASYNC, id)).toBeUndefined();
    expect(!!(await transformed(ASYNC, id, { include: ['@acme/api'] }))).toBe(named);
  });

  test('an excluded file', async () => {
    expect(await buildOf(ASYNC)).toContain('scopewell/runtime');
    expect(await buildOf(ASYNC, { exclude: ['**/main.js'] })).not.toContain('scopewell/runtime');
  });

  // `transformed` ignores the hook's filter, as Vite does before version 6.3.
  test.for([
    ['/app/main.js', ['**/main.js']],
    ['/app/main.js', [/main/g]],
    [`${process.cwd()}/src/.hidden/main.js`, ['src/**']],
    ['/app/main.js?worker_file&type=module', ['**/main.js']],
    ['/app/main.js?worker_file&type=module', [/main\.js$/]],
    ['/app/main.js?worker_file&type=classic', []],
    ['/app/main.cjs', []],
    ['/app/main.css', []],
  ])('%s with the exclude %s, also where Vite applies no filter', async ([id, exclude]) => {
    expect(await transformed(ASYNC, id, { exclude })).toBeUndefined();
    expect(await transformed(ASYNC, '/app/other.js', { exclude })).toBeDefined();
  });

  test('a syntax error, for Vite to report', async () => {
    const broken = 'async function f() { await ; }';
    expect(await transformed(broken)).toBeUndefined();
    await expect(buildOf(broken)).rejects.toThrow(/PARSE_ERROR[^]*main\.js:1:28/);
  });
});

test.for([
  "const { used } = await import('/app/lazy.js'); return used;",
  "return import('/app/lazy.js').then((lazy) => ({ default: lazy.used }));",
])('unused exports are still dropped after %s', async (body) => {
  const code = await buildOf(`window.load = async () => { ${body} };`);
  expect(code).toContain('is used');
  expect(code).not.toContain('is spare');
});

test.for([
  [null, 'takes an object of options'],
  [{ includes: [] }, 'has no option "includes"'],
  [{ include: 'api' }, 'needs a list of package names'],
  [{ include: ['node_modules/api/**'] }, 'needs a list of package names'],
  [{ exclude: /a/ }, 'needs a list of globs'],
])('the options %j are refused', ([options, message]) => {
  expect(() => scopewell(options)).toThrow(message);
});

test('every word maps back to its place, also after wide characters and CRLF', async () => {
  const source = [
    'export async function word1(word2) {',
    "  word3('😀é', await word4, word5?.word6().then(word7)); await using word8 = word9;",
    '',
    `  for await (const word10 of word11) ${' '.repeat(2000)} setTimeout(word12);`,
    '}',
  ].join('\r\n');
  const { code, map } = await transformed(source);
  const placeIn = (text, word) => {
    const lines = text.slice(0, text.search(new RegExp(`${word}\\b`))).split('\n');
    return [lines.length - 1, lines.at(-1).length];
  };
  for (const word of source.match(/word\d+/g)) {
    const { originalLine, originalColumn } = new SourceMap(map).findEntry(...placeIn(code, word));
    expect([word, originalLine, originalColumn]).toEqual([word, ...placeIn(source, word)]);
  }
});
