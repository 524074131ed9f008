// Some apps compile their dependencies to ES5, in the loose mode that takes short cuts.
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkout, tool } from '../../test/package/project.ts';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

test.each(['Babel', 'SWC'])(
  'the suite passes on loose ES5 from %s',
  { timeout: 900_000 },
  async (compiler) => {
    await exec(app, ['node', 'lower.js', compiler]);
    const command = [tool('vitest'), 'run', '--config', 'stacks/lowered/suite.config.js'];
    const output = await exec(checkout, command, { LOWERED: join(app, compiler) });
    expect(output).toMatch(/Tests +\d{4} passed/);
  },
);
