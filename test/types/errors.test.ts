import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile, type Diagnostic } from './compilers.ts';
import { mistakes, services } from './mistakes.ts';

const firstLine = services.split('\n').length;
const cases = mistakes.map(([name, call, text], i) => ({ name, call, text, line: firstLine + i }));
const modules = Object.fromEntries([
  ['mistakes.ts', services + cases.map(({ call }) => call.replace(/[«»]/g, '')).join(';\n')],
  ...['released/bindings', 'released/unusual', 'released/carried'].map((name) => [
    `${basename(name)}.ts`,
    readFileSync(new URL(`${name}.test-d.ts`, import.meta.url), 'utf8'),
  ]),
]);

describe.each(['7', '5.9', '5.4'] as const)('TypeScript %s', (version) => {
  let errors: Diagnostic[];

  beforeAll(() => {
    errors = compile(version, modules);
  });

  test('takes and refuses the calls of the type tests', () => {
    expect(errors.filter(({ file, line }) => file !== 'mistakes.ts' || line < firstLine)).toEqual(
      [],
    );
  });

  test.each(cases)('gives one short error, in place, for $name', ({ call, text, line }) => {
    const found = errors.filter((error) => error.file === 'mistakes.ts' && error.line === line);
    expect(found).toMatchObject([
      { column: call.indexOf('«') + 1, text: expect.stringContaining(text) },
    ]);
    expect(found[0]!.text.split('\n').length).toBeLessThanOrEqual(3);
    expect(found[0]!.text).not.toContain('overload');
  });
});

test('TypeScript 5.3, which would let wrong wiring through, is told that it is too old', () => {
  const calls = [
    `singleton(class {})`,
    `scoped(class {}, {})`,
    `token('Name')`,
    `createContainer([])`,
  ];
  const lines = [`import { createContainer, scoped, singleton, token } from 'scopewell'`, ...calls];
  expect(compile('5.3', { 'app.ts': lines.join(';\n') }).map((error) => error.text)).toEqual(
    calls.map(() => expect.stringContaining('Scopewell needs TypeScript 5.4 or later')),
  );
});
