// @vitest-environment jsdom
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@babel/core';
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import reactCompiler from 'babel-plugin-react-compiler';
import { StrictMode } from 'react';
import { createContainer } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import * as plain from './app.jsx';

const compiledNames = [];
let app;

beforeAll(async () => {
  const logEvent = (_file, { kind, fnName }) =>
    kind === 'CompileSuccess' && compiledNames.push(fnName);
  const { code } = transformSync(readFileSync(join(import.meta.dirname, 'app.jsx'), 'utf8'), {
    filename: 'app.jsx',
    parserOpts: { plugins: ['jsx'] },
    plugins: [[reactCompiler, { logger: { logEvent }, panicThreshold: 'all_errors' }]],
  });
  const folder = join(import.meta.dirname, 'dist');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'app.jsx'), code);
  try {
    app = await import(join(folder, 'app.jsx'));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
beforeEach(() => void (app.log.length = 0));
afterEach(() => act(async () => cleanup()));

const container = createContainer([]);
const wrapper = ({ children }) => (
  <StrictMode>
    <ScopeProvider container={container}>{children}</ScopeProvider>
  </StrictMode>
);
const click = () => act(async () => void fireEvent.click(screen.getByRole('button')));

test('every component of these tests is really compiled', () => {
  expect(compiledNames).toEqual(['Basket', 'Count', 'Save', 'Form', 'Preview']);
});

/** The text after an item is added and the components render again. */
async function textAfterAdding({ Basket, Count }) {
  const page = (label) => (
    <>
      <Basket />
      <Count label={label} />
    </>
  );
  const view = render(page('; before'), { wrapper });
  await click();
  view.rerender(page('; after'));
  return view.container.textContent;
}

test("without the compiler, a service's method is called again in each render", async () => {
  expect(await textAfterAdding(plain)).toBe('method 1, state 1, selector 1; after 1');
});

test('with it, the result of a method goes stale, and what useServiceState returns does not', async () => {
  expect(await textAfterAdding(app)).toBe('method 0, state 1, selector 1; after 0');
});

test('an inline provide keeps its scope, and latest and useAction see the newest props', async () => {
  const [first, second] = [vi.fn(), vi.fn()];
  const { rerender } = render(<app.Form id="1" note="a" onSave={first} />, { wrapper });
  await click();
  rerender(<app.Form id="1" note="b" onSave={first} />);
  await click();
  rerender(<app.Form id="1" note="b" onSave={second} />);
  await click();
  expect(first.mock.calls).toEqual([['1 a'], ['1 b']]);
  expect(second.mock.calls).toEqual([['1 b']]);
  expect(app.log).toEqual(['open 1']);
});

test('a changed value replaces the scope, and unmounting disposes it', async () => {
  const onSave = vi.fn();
  const { rerender, unmount } = render(<app.Form id="1" note="a" onSave={onSave} />, { wrapper });
  await act(async () => rerender(<app.Form id="2" note="a" onSave={onSave} />));
  await click();
  expect(onSave.mock.calls).toEqual([['2 a']]);
  await act(async () => unmount());
  expect(app.log).toEqual(['open 1', 'open 2', 'close 1', 'close 2']);
});

test('useOwned keeps its instance until a value changes', async () => {
  const view = render(<app.Preview id="1" label="Order" />, { wrapper });
  await act(async () => view.rerender(<app.Preview id="1" label="Quote" />));
  expect([view.container.textContent, ...app.log]).toEqual(['Quote 1', 'open 1']);
  await act(async () => view.rerender(<app.Preview id="2" label="Quote" />));
  expect(view.container.textContent).toBe('Quote 2');
  await act(async () => view.unmount());
  expect(app.log).toEqual(['open 1', 'open 2', 'close 1', 'close 2']);
});
