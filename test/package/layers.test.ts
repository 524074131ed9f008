// Imports in `src` point one way. Type imports count, as a reader has to follow those too.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { internalNames } from '../../scripts/internal-names.js';
import { checkout } from './project.ts';

const source = join(checkout, 'src');
const imports = new Map(
  readdirSync(source, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => {
      const text = readFileSync(join(source, file), 'utf8');
      const paths = text.matchAll(/(?:from |import ?\(?)'(\.[^']+)'/g);
      return [file, Array.from(paths, ([, path]) => join(dirname(file), path))];
    }),
);

function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test('no file of src imports itself, through however many others', () => {
  expect(circlesIn(imports)).toEqual([]);
});

test('a circle would be found', () => {
  const [model, scope] = [join('core/types/model.ts'), join('core/scopes/scope.ts')];
  expect(circlesIn(new Map(imports).set(model, [scope]))).not.toEqual([]);
});

/** Each part imports only itself and the parts before it. A file belongs to the first that fits. */
const PARTS = `
  core/types core/basics core/storage core/lookup core/dev core/errors.ts core/bindings
  core/instances core/scopes
  graph ambient node runtime vite family response verify transaction lock jobs index.ts
  react/model react/retry react/dev react/lifecycle react/hooks react
  dialogs devtools testing
`.match(/\S+/g);

const rankOf = (file) => PARTS.findIndex((part) => join(file, '/').startsWith(join(part, '/')));

const backwardImportsIn = (graph) =>
  [...graph].flatMap(([file, paths]) =>
    paths.filter((path) => rankOf(path) > rankOf(file)).map((path) => `${file} → ${path}`),
  );

test('each folder imports only the folders before it', () => {
  expect([...imports.keys()].filter((file) => rankOf(file) < 0)).toEqual([]);
  expect(backwardImportsIn(imports)).toEqual([]);
});

test('an import of a later folder would be found', () => {
  const [kinds, scope] = [join('core/basics/kinds.ts'), join('core/scopes/scope.ts')];
  expect(backwardImportsIn(new Map(imports).set(kinds, [scope]))).toHaveLength(1);
});

test('only core/storage knows how listings, instances and scopes are stored', () => {
  const field =
    /\b(buckets|nextInBucket|byClass|classGets|keyBits|nextInTable|rootListings|depListings|shadowed|lastChild|olderSibling|newerSibling)\b|(scope|owner|instance)\.(older|newest|listings)\b/;
  const code = (file) =>
    readFileSync(join(source, file), 'utf8').replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  const knowing = [...imports.keys()].filter((file) => field.test(code(file)));
  expect(new Set(knowing.map(dirname))).toEqual(
    new Set([join('core/storage'), join('core/types')]),
  );
});

test('no name that the build shortens is also a string, as an option or an event would be', () => {
  const text = [...imports.keys()].map((file) => readFileSync(join(source, file), 'utf8')).join();
  expect(internalNames.filter((name) => text.includes(`'${name}'`))).toEqual([]);
});
