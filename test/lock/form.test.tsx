// @vitest-environment jsdom
import { act, cleanup, render, waitFor } from '@testing-library/react';
import { startTransition, StrictMode, useState } from 'react';
import { createContainer } from 'scopewell';
import { inProcessLocks } from 'scopewell/lock';
import { ScopeProvider } from 'scopewell/react';
import { afterEach, describe, expect, test } from 'vitest';
import { forms } from './forms.tsx';

function renderPage(content) {
  const container = createContainer(inProcessLocks());
  const wrapper = ({ children }) => (
    <StrictMode>
      <ScopeProvider container={container}>{children}</ScopeProvider>
    </StrictMode>
  );
  return render(content, { wrapper });
}

async function settledText(page) {
  await waitFor(() => expect(page.container.textContent).not.toContain('waiting'), {
    timeout: 20_000,
  });
  return page.container.textContent;
}

afterEach(cleanup);

describe.for(Object.entries(forms))('a form that locks in %s', ([, Form]) => {
  test('shuts out a second form', async () => {
    const page = renderPage([<Form key="1" />, <Form key="2" />]);
    expect(await settledText(page)).toBe('editingread-only');
  });

  test('gets the lock again when it closes and at once reopens', async () => {
    const page = renderPage(<Form />);
    expect(await settledText(page)).toBe('editing');
    page.rerender(null);
    page.rerender(<Form />);
    expect(await settledText(page)).toBe('editing');
  });

  test('gets the lock from the form that it replaces in one render', async () => {
    const page = renderPage(<Form key="1" />);
    expect(await settledText(page)).toBe('editing');
    page.rerender(<Form key="2" />);
    expect(await settledText(page)).toBe('editing');
  });
});

test('a form that locks in an effect gets the lock when a transition replaces it', async () => {
  const Form = forms['an effect'];
  let setKey;
  function Replaceable() {
    const state = useState(1);
    setKey = state[1];
    return <Form key={state[0]} />;
  }
  const page = renderPage(<Replaceable />);
  expect(await settledText(page)).toBe('editing');
  act(() => startTransition(() => setKey(2)));
  expect(page.container.textContent).toBe('waiting');
  expect(await settledText(page)).toBe('editing');
});
