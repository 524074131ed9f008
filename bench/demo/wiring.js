// Counts the lines that only wire services together: node bench/demo/wiring.js [demo folder]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, Visitor } from 'vite';
import { path, printTable } from '../support.js';

const folder = process.argv[2] ?? path('../demo');
const KEY_MAKERS = new Set(['token', 'liveQuery']);
const COMMENT_OR_BLANK = /^\s*(\/\/|\/?\*|$)/;

/** A constructor's parameters, with the assignments and the fields that keep them. */
function plumbingOf({ body: members }) {
  const constructor = members.find(({ kind }) => kind === 'constructor');
  const { params = [], body } = constructor?.value ?? {};
  const names = params.map(({ name }) => name);
  const keeping = body?.body.filter((it) => names.includes(it.expression?.right?.name ?? 0)) ?? [];
  if (!keeping.length) return [];
  const kept = keeping.map((it) => it.expression.left.property.name);
  const fields = members.filter(({ key }) => kept.includes(key.name));
  const doesMore = keeping.length < body.body.length;
  return [...fields, ...(doesMore ? [...params, ...keeping] : [constructor])];
}

function count(file) {
  const source = readFileSync(join(folder, file), 'utf8');
  const { program } = parseSync(file, source);
  const imports = program.body.filter(({ type }) => type === 'ImportDeclaration');
  const isList = file.endsWith('bindings.ts');
  const wiring = isList ? program.body.filter((it) => !imports.includes(it)) : [];
  new Visitor({
    ClassBody: (node) => wiring.push(...plumbingOf(node)),
    PropertyDefinition: (node) => node.key.name === 'binding' && wiring.push(node),
    CallExpression: (node) =>
      (node.callee.name === 'inject' || KEY_MAKERS.has(node.callee.name)) && wiring.push(node),
  }).visit(program);

  const lines = source.split('\n');
  const lineAt = (offset) => source.slice(0, offset).split('\n').length - 1;
  const linesOf = (nodes) =>
    lines.filter(
      (line, i) =>
        !COMMENT_OR_BLANK.test(line) &&
        nodes.some(({ start, end }) => lineAt(start) <= i && i <= lineAt(end)),
    ).length;
  const forWiring = imports.filter((it) => isList || it.source.value === 'scopewell');
  return [linesOf(wiring), linesOf(forWiring)];
}

const counts = readdirSync(folder, { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map(count);
const [wiring, imports] = [0, 1].map((i) => counts.reduce((sum, each) => sum + each[i], 0));
printTable(
  'Wiring of the demo',
  ['', 'Lines'],
  [
    ['Bindings, keys, injections and constructor plumbing', wiring],
    ['Imports in lists of bindings, and imports of `scopewell`', imports],
    ['In all', wiring + imports],
  ],
);
