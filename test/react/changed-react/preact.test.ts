import { JSDOM } from 'jsdom';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from '../../support/serve.ts';

test('under Preact a load works below a fallback, and is otherwise refused by name', async () => {
  const alias = { react: 'preact/compat', 'react-dom': 'preact/compat' };
  const { window } = new JSDOM('', { runScripts: 'outside-only' });
  onTestFinished(() => window.close());
  window.eval(await bundle(new URL('preact-app.tsx', import.meta.url), { format: 'iife', alias }));
  expect(JSON.parse(await window.play(''))).toEqual({ text: 'loaded', loads: 1 });
  expect(JSON.parse(await window.play())).toEqual({
    text: expect.stringContaining('Preact does: give the nearest provider a `fallback`'),
    loads: expect.toSatisfy((loads) => loads < 20),
  });
});
