// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Suspense } from 'react';
import { createContainer, scoped, scopeFamily, token } from 'scopewell';
import { FamilyProvider, ScopeProvider, useService } from 'scopewell/react';
import { afterEach, describe, expect, test } from 'vitest';
import { sleep } from '../support/helpers.ts';

const Title = token('Title');
const Text = () => useService(Title);
const container = createContainer([]);
const family = scopeFamily(container, () => ({}));

afterEach(cleanup);

describe.each([
  ['the outermost', (page) => page],
  ['an inner', (page) => <ScopeProvider>{page}</ScopeProvider>],
])('below %s provider that has not committed', (_, inApp) => {
  test.each([
    ['makes a scope', ScopeProvider, { container }],
    ['lends a scope', ScopeProvider, { scope: container }],
    ['shows a family', FamilyProvider, { family, id: 'a' }],
  ])('and %s, an inline factory loads once', async (_, Outer, props) => {
    let loads = 0;
    const Page = () => (
      <ScopeProvider provide={[scoped(Title, { factory: () => sleep().then(() => ++loads) })]}>
        <Text />
      </ScopeProvider>
    );
    const page = (
      <Suspense>
        <Outer {...props}>
          <Page />
        </Outer>
      </Suspense>
    );
    const view = await act(async () => render(inApp(page)));
    while (!view.container.textContent) await act(() => sleep(2));
    expect(loads).toBe(1);
  });
});
