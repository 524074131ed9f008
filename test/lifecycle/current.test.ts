// @vitest-environment jsdom
import { play } from './on-own-clock.ts';
import { describe, expect, test } from 'vitest';
import { scenarios } from './table.ts';

describe.each([
  ['with act', true],
  ['on the real scheduler', false],
])('%s', (_, withAct) => {
  test.for(Object.keys(scenarios))('row %s', async (name) => {
    await expect(play(scenarios[name], withAct)).resolves.toBeUndefined();
  });
});
