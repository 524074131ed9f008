// The build scripts, run on a tiny library whose right output is known.
import { cp, mkdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkout, makeTemporaryFolder, run } from './project.ts';

const files = {
  'package.json': JSON.stringify({
    name: 'tiny',
    type: 'module',
    exports: { './make': './dist/make.js', './read': './dist/read.js' },
  }),
  'scripts/internal-names.js': `export const internalNames = ['firstField', 'secondField'];`,
  'src/make.ts': `
    /* @__NO_SIDE_EFFECTS__ */
    export function make() { return { firstField: 1, secondField: 2, e: 3 }; }
    export const sample = /* @__PURE__ */ make();
    export const development = process.env.NODE_ENV !== 'production';`,
  'src/read.ts': `
    import { make } from './make.ts';
    export const read = (it = make()) => [it.secondField, it['firstField'], it.e, 'firstField' in it];
    export function strict(this: unknown) { return this === undefined; }`,
  'src/spread.ts': `
    // Offsets count characters, not bytes: …
    export function spread<T extends number[]>(set: Set<number>, list: T, either: T | Set<number>) {
      const [first] = set;
      const [head] = list;
      return [first, head, [...set], [0, ...set, ...list], Math.max(...new Set([...either]))];
    }`,
  'use.js': `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    for (const { sample } of [await import('tiny/make'), require('tiny/make')])
      for (const { read, strict } of [await import('tiny/read'), require('tiny/read')])
        console.log(Object.keys(sample).join(), read(sample).join(), strict());`,
};

let folder;
const built = (path) => readFile(join(folder, 'dist', path), 'utf8');

beforeAll(async () => {
  folder = await makeTemporaryFolder();
  for (const path of ['scripts', 'tsconfig.json', 'src/tsconfig.json'])
    await cp(join(checkout, path), join(folder, path), { recursive: true });
  await symlink(join(checkout, 'node_modules'), join(folder, 'node_modules'));
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), text);
  }
  await run(folder, process.execPath, 'scripts/build.js');
});

afterAll(() => rm(folder, { recursive: true, force: true }));

test('both formats run in strict mode and agree on short names that no other property has', async () => {
  expect(await run(folder, process.execPath, 'use.js')).toBe('t,n,e 2,1,3,true true\n'.repeat(4));
});

test("what an app's bundler needs to drop code is kept", async () => {
  const code = await built('make.js');
  expect(code).toContain('@__NO_SIDE_EFFECTS__');
  expect(code).toContain('/* @__PURE__ */ make()');
  expect(code).toContain('process.env.NODE_ENV !== "production"');
});

test('what may not be an array goes through Array.from before it is spread or destructured', async () => {
  const code = await built('spread.js');
  expect(code).toContain('[first] = Array.from(set);');
  expect(code).toContain('[head] = list;');
  expect(code.replaceAll('/* @__PURE__ */ ', '')).toContain(
    'Array.from(set), [0, ...Array.from(set), ...list], Math.max(...Array.from(new Set(Array.from(either))))',
  );
});
