import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LESSONS } from '../../demo/guide/lessons.ts';
import { sourceOf } from '../../demo/guide/sources.ts';

const files = Object.values(LESSONS).flatMap((lessons) => lessons.flatMap((it) => it.files));

test.each(files)('the guide shows all of %s that follows its imports', (file) => {
  const text = readFileSync(new URL(`../../demo/${file}`, import.meta.url), 'utf8');
  expect(sourceOf(file)).toBe(
    text
      .split(/ from '[^']+';\n/)
      .at(-1)
      .trim(),
  );
});
