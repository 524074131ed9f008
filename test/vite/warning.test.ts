// When and how the warning of a function in `provide` shows.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import react from '@vitejs/plugin-react';
import scopewell from 'scopewell/vite';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { checkout } from '../package/project.ts';
import { emptyPackages, recordWarnings, startDevServer } from './dev-server.ts';
import { context } from './transformed.ts';

const PAGE = `import { scoped } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';

interface Props {
  user: { id: string };
}

export function Page({ user }: Props) {
  return (
    <ScopeProvider
      name="😀"
      provide={[scoped(Room, { factory: () => load(user.id) })]}
    />
  );
}`;

async function start(config) {
  const server = await startDevServer(config);
  onTestFinished(server.close);
  return server;
}

const placesIn = (warnings) => warnings.map((text) => /\S+:\d+/.exec(text)[0]);

test('the warning gives the place, the variable and the fix', async () => {
  const { warningsOf } = await start();
  expect(await warningsOf('page.tsx', PAGE)).toMatchInlineSnapshot(`
    [
      "[scopewell] page.tsx:12: A function in \`provide\` uses \`user.id\`, which belongs to the component. A new function does not replace the scope, so its services keep the \`user.id\` of an earlier render. Pass it with value(), and read it with inject() while the service is built:

      const UserId = token('UserId'); // outside the component
      [value(UserId, user.id), scoped(Service, { factory: () => new Service(inject(UserId)) })]

    To keep the scope when it changes, as for a callback, pass it with latest(). If it never changes, write // scopewell-ignore above the line.",
    ]
  `);
});

test('the line is that of the source, also with React Compiler, CRLF and in JavaScript', async () => {
  const compiler = {
    name: 'react-compiler',
    enforce: 'pre',
    async transform(source, filename) {
      const parserOpts = { plugins: ['typescript', 'jsx'] };
      const plugins = ['babel-plugin-react-compiler'];
      const { code } = await transformAsync(source, { filename, parserOpts, plugins });
      expect(code).toContain('react/compiler-runtime');
      return { code, map: { mappings: '' } };
    },
  };
  const { warningsOf } = await start({ plugins: [compiler, react()] });
  const untyped = PAGE.replace('interface Props', 'const a =')
    .replace(': Props', '')
    .replace('string };', 'a }');
  expect(placesIn(await warningsOf('a.tsx', PAGE.replaceAll('\n', '\r\n')))).toEqual(['a.tsx:12']);
  expect(placesIn(await warningsOf('b.jsx', untyped))).toEqual(['b.jsx:12']);
});

test('it shows once for each edit, however often the file is transformed', async () => {
  const { warningsOf } = await start();
  expect(await warningsOf('page.tsx', PAGE)).toHaveLength(1);
  expect(await warningsOf('page.tsx', PAGE)).toEqual([]);
  expect(await warningsOf('page.tsx', PAGE, 'ssr')).toEqual([]);
  expect(await warningsOf('page.tsx?part', PAGE)).toEqual([]);
  expect(placesIn(await warningsOf('page.tsx', `\n${PAGE}`))).toEqual(['page.tsx:13']);
});

test('it leaves out excluded files, and files that are imported as text', async () => {
  const { warningsOf } = await start({ options: { exclude: ['**/excluded.tsx'] } });
  expect(await warningsOf('excluded.tsx', PAGE)).toEqual([]);
  expect(await warningsOf('page.tsx?raw', PAGE)).toEqual([]);
});

test('a file that only another plugin can compile is served all the same', async () => {
  const dialect = { name: 'dialect', enforce: 'pre', transform: (code) => code.replace('%%', '') };
  const { warningsOf } = await start({ plugins: [dialect] });
  expect(await warningsOf('page.tsx', `%%${PAGE}`)).toEqual([]);
});

test('a build does not warn', async () => {
  const { root, warningsOf } = await start();
  expect(await warningsOf('page.tsx', PAGE)).toHaveLength(1);
  const { warnings, customLogger } = recordWarnings();
  await build({
    root,
    customLogger,
    logLevel: 'warn',
    configFile: false,
    plugins: [emptyPackages, scopewell()],
    build: {
      write: false,
      rolldownOptions: { input: join(root, 'page.tsx'), shimMissingExports: true },
    },
  });
  expect(warnings).toEqual([]);
});

test('the demo and the stacks get no warning', async () => {
  const { warnings, customLogger: logger } = recordWarnings();
  const plugin = scopewell();
  plugin.configResolved({ command: 'serve', root: checkout, logger });
  const files = ['demo', 'stacks']
    .flatMap((folder) =>
      readdirSync(join(checkout, folder), { recursive: true }).map((name) =>
        join(checkout, folder, name),
      ),
    )
    .filter((file) => /\.[jt]sx?$/.test(file));
  const { root, warningsOf } = await start();
  await warningsOf('page.tsx', PAGE);
  // The last file shows that this way of calling the plugin can warn.
  for (const file of [...files, join(root, 'page.tsx')]) {
    await plugin.transform.handler.call(context, readFileSync(file, 'utf8'), file);
  }
  expect(files.length).toBeGreaterThan(100);
  expect(placesIn(warnings)).toEqual([expect.stringMatching(/scopewell-\w+\/page\.tsx:12$/)]);
});
