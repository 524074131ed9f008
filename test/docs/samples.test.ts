// All the `ts` and `tsx` blocks of a page make one module, with what `<!-- ts … -->` hides.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const project = fileURLToPath(new URL('../..', import.meta.url));
const pages = ['README.md', ...readdirSync(join(project, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(project, path), 'utf8') }));

/** The page with its prose blanked out, so that the compiler's line numbers are the page's. */
function codeOf(text) {
  let inside = false;
  const lines = text.split('\n').map((line) => {
    if (/^(```tsx?|<!-- ts)$/.test(line)) inside = true;
    else if (/^(```|-->)$/.test(line)) inside = false;
    else if (inside) return line;
    return '';
  });
  return lines.join('\n');
}

test('the samples compile under strict TypeScript', () => {
  const folder = join(project, 'node_modules/.cache/samples');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const files = pages
    .filter(({ text }) => codeOf(text).trim())
    .map(({ path, text }) => {
      const name = `${basename(path)}.tsx`;
      writeFileSync(join(folder, name), codeOf(text));
      return name;
    });
  expect(files).toContain('README.md.tsx');
  const compilerOptions = { moduleDetection: 'force' };
  const config = { extends: join(project, 'tsconfig.json'), compilerOptions, files, include: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));

  const tsc = join(project, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '-p', folder]);
  expect(`${stdout}${stderr}`).toBe('');
  expect(status).toBe(0);
}, 120_000);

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
