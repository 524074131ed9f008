// What docs/lifetimes.md says of services that an app does not use.
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundleAsApp, checkout } from './project.ts';

const folder = join(checkout, 'node_modules/.cache/unused');
const APP = `export { Used } from ${JSON.stringify(join(folder, 'services.js'))};`;
const SERVICES = `
  import { scoped, service } from 'scopewell';
  export class Used { static binding = scoped(this); text = 'used class' }
  export class ByThis { static binding = scoped(this); text = 'this class' }
  export class ByName { static binding = scoped(ByName); text = 'named class' }
  export const Plain = service('Plain', () => 'unused service');
  export const Marked = /* @__PURE__ */ service('Marked', () => 'marked service');`;

beforeAll(async () => {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'services.js'), SERVICES);
  await writeFile(join(folder, 'app.js'), APP);
});
afterAll(() => rm(folder, { recursive: true }));

const keptIn = (code) => code.match(/\b(used|this|named|unused|marked) (class|service)/g);
const alias = { scopewell: join(checkout, 'dist/index.js') };

test('Vite drops a service, a class that binds itself by name, and all that only development needs', async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { write: false, lib: { entry: join(folder, 'app.js'), formats: ['iife'], name: 'app' } },
  });
  expect(keptIn(output[0].code)).toEqual(['used class', 'this class']);
  expect(output[0].code).not.toMatch(/circular import|console\.warn/);
});

test('esbuild keeps those of a module that is used, unless they are marked as pure', async () => {
  const { outputFiles } = await bundleAsApp(APP, { alias });
  expect(keptIn(outputFiles[0].text)).toEqual([
    'used class',
    'this class',
    'named class',
    'unused service',
  ]);
});
