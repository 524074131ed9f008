// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react';
import { Suspense } from 'react';
import { flushSync } from 'react-dom';
import { createContainer, inject, singleton, token } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';
import { Boundary } from '../lifecycle/stage.tsx';
import { deferred } from '../support/helpers.ts';
import { createRealRoot } from '../support/real-root.tsx';

const [Config, Api] = [token('Config'), token('Api')];
const Text = ({ of }) => useService(of);

afterEach(cleanup);

test('a reset tries again when two services have failed with one load', async () => {
  const loads = [];
  const container = createContainer([
    singleton(Config, { factory: () => loads[loads.push(deferred()) - 1].promise }),
    singleton(Api, { factory: () => ` for ${inject(Config)}` }),
  ]);
  const app = (
    <ScopeProvider container={container}>
      <Boundary>
        <Suspense fallback="loading">
          <Text of={Config} />
          <Text of={Api} />
        </Suspense>
      </Boundary>
    </ScopeProvider>
  );
  const view = await act(async () => render(app, { onCaughtError() {} }));
  await act(async () => loads[0].reject(new Error('offline')));
  await act(async () => view.getByText('offline').click());
  await act(async () => loads[1].resolve('us'));
  expect(view.container.textContent).toBe('us for us');
});

test('each of many quick presses tries again', async () => {
  let loads = 0;
  const container = createContainer([
    singleton(Config, { factory: () => Promise.reject(new Error(`failure ${++loads}`)) }),
  ]);
  // A browser lets React render before the event has ended, which a click from a script does not.
  const renderNow = () => flushSync(() => {});
  const root = createRealRoot();
  await root.render(
    <ScopeProvider container={container}>
      <Boundary>
        <Suspense fallback="loading">
          <Text of={Config} />
        </Suspense>
      </Boundary>
    </ScopeProvider>,
  );
  root.element.addEventListener('click', renderNow);
  for (let presses = 0; presses < 6; presses++) {
    await root.shows(`failure ${presses + 1}`);
    root.click(`failure ${presses + 1}`);
  }
});
