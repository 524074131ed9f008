import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout } from '../../test/package/project.ts';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

const COPIED = ['demo', 'test/demo/reports-page.test.tsx', 'test/demo/jsdom-gaps.ts'];

test("the demo's test of a routed page passes under Jest as it is, with nothing in the console", async () => {
  const app = await install(import.meta.url);
  for (const path of COPIED) await cp(join(checkout, path), join(app, path), { recursive: true });
  const output = await exec(app, ['jest', '--no-cache']);
  expect(output).toMatch(/Tests: +1 passed, 1 total/);
  expect(output).not.toMatch(/console\.(warn|error)/);
});
