import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const figure = (value) =>
  value.toLocaleString('en', { maximumSignificantDigits: 3, minimumSignificantDigits: 2 });

export const times = (ratio) => `${ratio.toFixed(2)}×`;

export function printTable(title, head, rows) {
  const rule = head.map((_, i) => (i ? '--:' : '---'));
  const lines = [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}

/** A production bundle of `source`, which imports as a file in this folder would. */
export const bundle = (source, options) =>
  build({
    stdin: { contents: source, resolveDir: path('.'), loader: 'jsx' },
    define: { 'process.env.NODE_ENV': '"production"' },
    // The project's own tsconfig would send `scopewell` to the source, not the packed build.
    tsconfigRaw: {},
    bundle: true,
    // As in an app's build, this drops development code. Names stay, as awilix reads them.
    minifySyntax: true,
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    ...options,
  });

/** The median of each task's results, with the tasks taking turns. */
export async function interleave(tasks, warmUp, rounds) {
  const samples = tasks.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [i, task] of tasks.entries()) samples[i].push(await task());
  }
  return samples.map((each) => median(each.slice(warmUp)));
}
