// All the `ts` and `tsx` blocks of a page make one module, with what `<!-- ts … -->` hides. An
// excerpt of a file is compared with that file instead.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocks, pages, pagesWithApps, project, writeApp } from './pages.ts';

/** The page with its prose blanked out, so that the compiler's line numbers are the page's. */
function codeOf(text) {
  let inside = false;
  const lines = text.split('\n').map((line) => {
    if (/^(```tsx?( sample=\S+)?|<!-- ts)$/.test(line)) inside = true;
    else if (/^(```|-->)$/.test(line)) inside = false;
    else if (inside) return line;
    return '';
  });
  return lines.join('\n');
}

/** Compiles the files that `write` puts into a folder, and returns the compiler's errors. */
function errorsIn(write) {
  const folder = join(project, 'node_modules/.cache/samples');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const files = write(folder);
  expect(files).not.toEqual([]);
  const compilerOptions = { moduleDetection: 'force' };
  const config = { extends: join(project, 'tsconfig.json'), compilerOptions, files, include: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));

  const tsc = join(project, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '-p', folder]);
  return `${stdout}${stderr}${status || ''}`;
}

test('the samples compile under strict TypeScript', () => {
  const writePages = (folder) =>
    pages
      .filter(({ text }) => codeOf(text).trim())
      .map(({ path, text }) => {
        const name = `${path.replaceAll('/', '-')}.tsx`;
        writeFileSync(join(folder, name), codeOf(text));
        return name;
      });
  expect(errorsIn(writePages)).toBe('');
}, 120_000);

test.each(pagesWithApps)(
  'the app of %s compiles with nothing but its own files',
  (page) => {
    expect(errorsIn((folder) => writeApp(page, folder))).toBe('');
  },
  120_000,
);

test('the manual keeps to its length', () => {
  const wordsIn = (names) =>
    pages
      .filter(({ path }) => names.test(path))
      .reduce((sum, { text }) => sum + text.match(/\S+/g).length, 0);
  expect(wordsIn(/README|tutorial|lifetimes|react|signed-in/)).toBeLessThanOrEqual(5000);
  expect(wordsIn(/./)).toBeLessThanOrEqual(24_000);
});

test('each excerpt is in the file that it names', () => {
  const unindented = (code) => code.replace(/^ +/gm, '');
  const stale = blocks
    .filter(({ mark }) => mark === 'file')
    .filter(
      ({ name, code }) =>
        !unindented(readFileSync(join(project, name), 'utf8')).includes(unindented(code)),
    );
  expect(stale).toEqual([]);
});

test('a test runs each marked sample', () => {
  const folder = join(project, 'test/docs');
  const tests = readdirSync(folder)
    .filter((name) => name.includes('.test.'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join();
  const marked = blocks.filter(({ mark }) => mark === 'sample').map(({ name }) => name);
  expect(marked).not.toEqual([]);
  expect(marked.filter((name) => !tests.includes(`'${name}'`))).toEqual([]);
});

const anchorsOf = (path) =>
  Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)$/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links of $path lead somewhere', ({ path, text }) => {
  const broken = Array.from(
    text.matchAll(/\]\((?!https?:)([^)\s]+)\)/g),
    ([, link]) => link,
  ).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = join(project, file ? join(dirname(path), file) : path);
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const [readme, ...rest] = pages;
  expect(rest.map(({ path }) => path).filter((path) => !readme.text.includes(`(${path})`))).toEqual(
    [],
  );
});

test('the architecture lists each tested assumption about React', () => {
  const tests = readFileSync(join(project, 'test/react/assumptions.test.tsx'), 'utf8');
  const names = Array.from(tests.matchAll(/\btest\((['"])(.*?)\1,/g), (match) => match[2]);
  const { text } = pages.find(({ path }) => path === 'docs/architecture.md');
  expect(names.length).toBeGreaterThan(20);
  expect(names.filter((name) => !text.replaceAll('`', '').includes(`- ${name}\n`))).toEqual([]);
});
