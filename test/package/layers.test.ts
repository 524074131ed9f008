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
  const [model, scope] = [join('core', 'model.ts'), join('core', 'scope.ts')];
  expect(circlesIn(new Map(imports).set(model, [scope]))).not.toEqual([]);
});

test('the core imports nothing from outside it', () => {
  const outward = [...imports]
    .filter(([file]) => file.startsWith('core'))
    .flatMap(([, paths]) => paths.filter((path) => !path.startsWith('core')));
  expect(outward).toEqual([]);
});

test('no name that the build shortens is also a string, as an option or an event would be', () => {
  const text = [...imports.keys()].map((file) => readFileSync(join(source, file), 'utf8')).join();
  expect(internalNames.filter((name) => text.includes(`'${name}'`))).toEqual([]);
});
