// @vitest-environment jsdom
// A failure has to reach its boundary however slowly React renders.
import { Suspense } from 'react';
import { ScopeProvider } from 'scopewell/react';
import { afterEach, expect, test, vi } from 'vitest';
import { Boundary, play, Slow } from '../lifecycle/stage.tsx';

const realSetTimeout = setTimeout;
afterEach(() => vi.unstubAllGlobals());

/** Makes the 2 s for which a failure is kept pass in 2 ms, as on a very slow processor. */
const hurryTheClock = () =>
  vi.stubGlobal('setTimeout', (run, ms, ...args) =>
    realSetTimeout(run, ms === 2000 ? 2 : ms, ...args),
  );

const slow = Array.from({ length: 4 }, (_, i) => <Slow key={i} />);

test.for([
  ['before the component that fails', (widget) => [slow, widget], 'offline'],
  ['after it', (widget) => [widget, slow], 'offline'],
  ['between several that fail', (widget) => [widget, widget, slow, widget], 'offline'.repeat(3)],
])('with slow components %s, the factory runs once until a reset', async ([, layout, errors]) => {
  hurryTheClock();
  await play(async ({ container, Show, Async, loads, element, render, shows, until }) => {
    const widget = (
      <Boundary>
        <Show of={Async} />
      </Boundary>
    );
    const [first, second, third, fourth] = layout(widget);
    await render(
      <ScopeProvider container={container}>
        <Suspense fallback="loading">
          {first}
          {second}
          {third}
          {fourth}
        </Suspense>
      </ScopeProvider>,
    );
    await shows('loading');
    loads[0].reject(new Error('offline'));
    await until(() => loads.length > 1 || element.querySelector('button'));
    expect(loads).toHaveLength(1);
    await shows(errors);
    element.querySelector('button').click();
    await until(() => loads.length === 2);
  }, false);
});
