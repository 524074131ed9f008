// Runs TypeScript 7 and older versions with the project's settings. The older ones come from
// @ts-morph/common, as a second `typescript` would take over the `tsc` command.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import config from '../../tsconfig.json' with { type: 'json' };

/** A compile error. Its line and column count from 1. */
export type Diagnostic = { file: string; line: number; column: number; text: string };

const project = fileURLToPath(new URL('../..', import.meta.url));

function currentErrors(folder: string, files: string[]): Diagnostic[] {
  const settings = { extends: join(project, 'tsconfig.json'), files, include: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(settings));
  const tsc = join(project, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc], {
    cwd: folder,
    encoding: 'utf8',
  });
  const errors = [...stdout.matchAll(/^(.*)\((\d+),(\d+)\): error TS\d+: (.*(?:\n .*)*)/gm)];
  if (status !== 0 && !errors.length) throw new Error(`tsc failed: ${stdout}${stderr}`);
  return errors.map(([, file, line, column, text]) => ({
    file: file!,
    line: +line!,
    column: +column!,
    text: text!,
  }));
}

function olderErrors(version: string, files: string[]): Diagnostic[] {
  const { ts, getLibFiles } = createRequire(import.meta.url)(`typescript-${version}`);
  const settings = { ...config.compilerOptions, module: 'esnext', types: [], baseUrl: project };
  const { options } = ts.convertCompilerOptionsFromJson(settings, project);
  const libraries = new Map<string, string>();
  for (const { fileName, text } of getLibFiles()) {
    // That package ships 5.4 with the libraries of 5.3, which lack this one line.
    const lacksNoInfer = version === '5.4' && fileName === 'lib.es5.d.ts';
    libraries.set(fileName, lacksNoInfer ? `${text}\ntype NoInfer<T> = intrinsic;` : text);
  }
  const host = ts.createCompilerHost(options);
  host.readFile = (path: string) => libraries.get(basename(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram(files, options, host);
  return files.flatMap((file) => {
    const source = program.getSourceFile(file);
    const errors = [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ];
    return errors.map(({ start, messageText }) => {
      const { line, character } = source.getLineAndCharacterOfPosition(start);
      const text = ts.flattenDiagnosticMessageText(messageText, '\n');
      return { file: basename(file), line: line + 1, column: character + 1, text };
    });
  });
}

/** The errors that a version of TypeScript finds in modules, which are given as text by name. */
export function compile(
  version: '7' | '5.9' | '5.4' | '5.3',
  modules: Record<string, string>,
): Diagnostic[] {
  const cache = join(project, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'types-'));
  try {
    const files = Object.entries(modules).map(([name, text]) => {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    });
    return version === '7' ? currentErrors(folder, files) : olderErrors(version, files);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
