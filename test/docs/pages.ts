// Reads the manual. A block whose fence is ```ts sample=name can be run by a test, on whatever page
// it stands. One whose fence is ```ts file=path is an excerpt of that file, and one whose fence is
// ```ts app=path is a whole file of the app that its page builds.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';

export const project = join(import.meta.dirname, '../..');

const docs = readdirSync(join(project, 'docs'), { recursive: true, encoding: 'utf8' });

export const pages = ['README.md', ...docs.map((name) => `docs/${name.replaceAll(sep, '/')}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(project, path), 'utf8') }));

export const blocks = pages.flatMap(({ path, text }) =>
  Array.from(text.matchAll(/^```(\w+)(?: (sample|file|app)=(\S+))?\n([^]*?)^```$/gm), (match) => {
    const [, language, mark, name, code] = match;
    return { page: path, language, mark, name, code };
  }),
);

const NAMED_IMPORTS = /^import \{([^}]*)\} from ('[^']+');\n/gm;

/** A page imports each name once, so a sample may use the imports of any block on its page. */
function importsFor(samples) {
  const imports = blocks
    .filter(
      ({ page, mark }) =>
        [undefined, 'sample'].includes(mark) && samples.some((it) => it.page === page),
    )
    .flatMap(({ code }) => [...code.matchAll(NAMED_IMPORTS)])
    .flatMap(([, names, from]) => names.split(',').map((name) => [name.trim(), from]))
    .filter(([name]) => name && !name.startsWith('type '))
    .filter(([name]) => samples.some(({ code }) => code.includes(name.split(' ').at(-1))));
  return Array.from(new Map(imports), ([name, from]) => `import { ${name} } from ${from};`);
}

/**
 * Runs the named samples as one new module, and returns all that they declare. `given` holds what
 * they use and leave to the reader.
 */
export async function runSamples(names, given = {}) {
  const samples = names.map((name) => {
    const found = blocks.filter((block) => block.mark === 'sample' && block.name === name);
    if (found.length !== 1) throw new Error(`${found.length} blocks are marked sample=${name}.`);
    return found[0];
  });
  const code = samples
    .map((sample) => sample.code.replace(NAMED_IMPORTS, ''))
    .join('\n')
    .replace(/^(?=(const|let|class|function|async function) )/gm, 'export ');
  const id = randomUUID();
  const prelude = `const { ${Object.keys(given).join()} } = globalThis['${id}'];`;

  // Vitest compiles no file in node_modules, so the module is written to an ignored folder.
  const folder = join(project, 'test/docs/.running');
  const file = join(folder, `${names.at(-1)}-${id}.tsx`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, [...importsFor(samples), prelude, code].join('\n'));
  globalThis[id] = given;
  try {
    return await import(file);
  } finally {
    delete globalThis[id];
    await rm(file);
  }
}

/** Writes the files of a page's app into a folder, and returns their paths. */
export function writeApp(page, folder) {
  const files = blocks.filter((block) => block.page === page && block.mark === 'app');
  return files.map(({ name, code }) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
    return path;
  });
}

export const pagesWithApps = [
  ...new Set(blocks.filter(({ mark }) => mark === 'app').map(({ page }) => page)),
];
