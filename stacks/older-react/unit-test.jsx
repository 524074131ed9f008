// A component's test as a user writes it, with Testing Library and `scopewell/testing`.
import 'global-jsdom/register';
import assert from 'node:assert/strict';
import { act, render } from '@testing-library/react';
import { value } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { createTestScope } from 'scopewell/testing';
import { bindings, events, Greeting, User } from './app.jsx';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
const { wrapper, dispose } = createTestScope(bindings, { overrides: [value(User, 'ada')] });
const page = (
  <ScopeProvider fallback="Loading">
    <Greeting />
  </ScopeProvider>
);
const view = render(page, { wrapper });
await view.findByText('profile of ada', {}, { timeout: 20_000 });
await act(async () => view.unmount());
assert.deepEqual(events, ['+profile of ada', '-profile of ada']);
await dispose();
console.log('passed');
process.exit();
