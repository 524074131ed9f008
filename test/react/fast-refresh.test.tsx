// @vitest-environment jsdom
// Edits that test/browser/hot-reload.test.ts does not make against the dev server.
import { cleanup, render } from '@testing-library/react';
import { lazy, scoped, token } from 'scopewell';
import { ScopeProvider, useScope } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { tracked } from '../support/helpers.ts';

vi.stubGlobal('$RefreshReg$', () => {});
afterEach(cleanup);

const Draft = tracked('Draft');
const [Api, Db] = [token('Api'), token('Db')];

/** How many scopes a provider has had after its binding's options went from `before` to `after`. */
function scopesAcross(before, after) {
  const scopes = new Set();
  const Probe = () => void scopes.add(useScope());
  const Form = ({ options }) => (
    <ScopeProvider provide={[scoped(Draft, options())]}>
      <Probe />
    </ScopeProvider>
  );
  render(<Form options={before} />).rerender(<Form options={after} />);
  return scopes.size;
}

test.each([
  ['deps', { deps: [Api] }, { deps: [Db] }],
  ['in', { in: 'page' }, { in: 'form' }],
  ['dispose', { dispose: (it) => it.close() }, { dispose: (it) => it.end() }],
])('an edit to `%s` replaces the scope', (_, before, after) => {
  expect(
    scopesAcross(
      () => before,
      () => after,
    ),
  ).toBe(2);
});

test('options that are only made again do not', () => {
  const options = () => ({ deps: [lazy(Api)], factory: () => ({}), dispose() {} });
  expect(scopesAcross(options, options)).toBe(1);
});
