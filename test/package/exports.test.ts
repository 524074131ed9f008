import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { released } from '../types/released/names.ts';

// What has been exported since, one a line: the entry, then the name. A type has `type` before it.
// For example `./react useThing` or `. type Thing`. A new entry needs only the lines of its names.
const added = `
  . service
  ./dialogs DialogOutlet
  ./dialogs dialogs
  ./dialogs useAnswer
  ./dialogs useDialogs
  ./dialogs useOpenDialogs
  ./dialogs type DialogOptions
  ./dialogs type DialogProps
  ./dialogs type Dialogs
  ./dialogs type OpenDialog
  ./jobs detach
  ./jobs repeat
  ./jobs type Job
  ./testing fake
  . type Register
  . type ScopeName
`;

const words = (text) => text.match(/\w+/g) ?? [];

const expected = [
  ...released.flatMap(([entry, { values, types }]) => [
    ...words(values).map((name) => `${entry} ${name}`),
    ...words(types).map((name) => `${entry} type ${name}`),
  ]),
  ...(added.match(/\S.*\S/g) ?? []),
];
const entries = [...new Set(expected.map((line) => line.split(' ')[0]))];

test('the package has the listed entries', () => {
  expect(new Set(Object.keys(manifest.exports))).toEqual(new Set([...entries, './package.json']));
});

test.each(entries)('%s exports the listed names, and no others', async (entry) => {
  const file = new URL(`../../src/${entry}/index.ts`, import.meta.url);
  const source = (await readFile(file, 'utf8')).replace(/^import .*|\/\*[^]*?\*\/|\/\/.*/gm, '');
  const types = [...source.matchAll(/\btype (\w+|\{[^}]*\})/g)].flatMap(([, list]) => words(list));
  const found = [
    ...Object.keys(await import(file.href)).map((name) => `${entry} ${name}`),
    ...types.map((name) => `${entry} type ${name}`),
  ];
  expect(new Set(found)).toEqual(new Set(expected.filter((line) => line.startsWith(`${entry} `))));
});

test('the manual names every export', async () => {
  const manual = new Set(
    words(await readFile(new URL('../../docs/api.md', import.meta.url), 'utf8')),
  );
  expect(expected.filter((line) => !manual.has(words(line).at(-1)))).toEqual([]);
});
