// What bindings add to a type check, in CPU time, which other work on the machine disturbs least.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, path, printTable, times } from '../support.js';
import { program } from './program.js';

// A round on 5.9 takes most of a minute, so `ROUNDS` may set how many there are.
const compilers = [
  {
    title: 'TypeScript 7',
    count: 1000,
    rounds: 21,
    tsc: path('../node_modules/typescript/bin/tsc'),
  },
  {
    title: 'TypeScript 5.9',
    count: 5000,
    rounds: Number(process.env.ROUNDS ?? 5),
    tsc: path('node_modules/typescript/bin/tsc'),
  },
];

const variants = {
  unbound: { from: 'scopewell', bound: false },
  before: { from: path('types/overloads.js'), bound: true },
  now: { from: 'scopewell', bound: true },
};

function write(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  files.forEach((text, i) => writeFileSync(join(folder, `services${i}.ts`), text));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: 'es2022',
    module: 'preserve',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
}

/** The user and system seconds of one check. The shell's `times` counts a native compiler too. */
function secondsFor(tsc, folder) {
  const { stdout, stderr, status } = spawnSync(
    'sh',
    ['-c', '"$@" && times', 'sh', process.execPath, tsc, '-p', folder],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(`The check of ${folder} failed:\n${stdout}${stderr}`);
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => minutes * 60 + Number(seconds));
  return user + system;
}

export function compareTypeChecks() {
  const rows = compilers.map(({ title, count, rounds, tsc }) => {
    const runs = Object.entries(variants).map(([name, variant]) => {
      const folder = path(`dist/types/${name}`);
      write(folder, program(count, variant));
      return { folder, seconds: [] };
    });
    for (let round = 0; round < rounds; round++) {
      for (const { folder, seconds } of runs) seconds.push(secondsFor(tsc, folder));
    }
    // Other work on the machine only ever adds time, and a difference of medians would magnify that.
    const [unbound, before, now] = runs.map(({ seconds }) => Math.min(...seconds));
    const added = [before - unbound, now - unbound];
    return [
      `${title}, ${count.toLocaleString('en')} bindings`,
      ...[unbound, ...added].map(figure),
      times(added[1] / added[0]),
    ];
  });
  printTable(
    'Type check, in CPU seconds',
    ['Compiler', 'Services alone', 'Added in 0.1.0', 'Added now', 'Ratio'],
    rows,
  );
}
