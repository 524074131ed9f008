import { beforeAll, describe, expect, test } from 'vitest';
import { exec } from '../support/commands.js';
import { install } from '../support/install.js';

let app;

beforeAll(async () => {
  app = await install(import.meta.url);
});

describe.each(['jsdom', 'happy-dom'])('Vitest with %s', (environment) => {
  test.each(['forks', 'vmThreads'])('passes in the %s pool, and logs nothing', async (pool) => {
    const output = await exec(app, ['vitest', 'run', '--environment', environment, '--pool', pool]);
    expect(output).toMatch(/Tests +2 passed \(2\)/);
    expect(output).not.toContain('stderr');
  });
});
