// @vitest-environment jsdom
// Each of these fails for one small, plausible change to the adapter.
import { createElement, Suspense, use } from 'react';
import { createContainer, scoped, singleton, token } from 'scopewell';
import { ScopeProvider, useScope, useService } from 'scopewell/react';
import { expect, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';
import { createRealRoot } from '../support/real-root.tsx';

const [Service, Other] = [token('Service'), token('Other')];
const Use = () => void useService(Service);

test('another signal replaces the scope, and only the new one ends it', async () => {
  const { render } = createRealRoot();
  const [first, second] = [new AbortController(), new AbortController()];
  let scope;
  const Probe = () => void (scope = useScope());
  for (const { signal } of [first, second]) {
    await render(
      <ScopeProvider signal={signal}>
        <Probe />
      </ScopeProvider>,
    );
  }
  first.abort();
  expect(scope.disposed).toBe(false);
  second.abort();
  expect(scope.disposed).toBe(true);
});

test("when nested providers unmount together, each onError gets its own scope's error", async () => {
  const { render } = createRealRoot();
  const heard = [];
  const Failing = ({ name, children }) => {
    const dispose = () => Promise.reject(name);
    const onError = ({ errors }) => heard.push([name, ...errors]);
    return (
      <ScopeProvider provide={[singleton(Service, { factory: Object, dispose })]} onError={onError}>
        <Use />
        {children}
      </ScopeProvider>
    );
  };
  await render(
    <Failing name="outer">
      <Failing name="inner" />
    </Failing>,
  );
  await render(null);
  expect(heard).toEqual([
    ['inner', 'inner'],
    ['outer', 'outer'],
  ]);
});

test("a service whose scope its dependency's start has disposed is not started", () => {
  const start = vi.fn();
  const scope = createContainer([
    scoped(Other, { factory: Object, start: () => void scope.dispose() }),
    scoped(Service, { deps: [Other], factory: Object, start }),
  ]).createScope();
  scope.get(Service);
  expect(start).not.toHaveBeenCalled();
});

test('siblings stay apart whose places have the same hash', async () => {
  const { render, shows } = createRealRoot({ strict: false });
  const load = deferred();
  let count = 0;
  const container = createContainer([scoped(Service, { factory: () => ++count })]);
  const Show = () => `[${useService(Service)}]`;
  const Wait = () => void use(load.promise);
  const Nested = ({ children }) => children;
  const row = (
    <ScopeProvider container={container}>
      <Show />
    </ScopeProvider>
  );
  // A place's hash counts one step of an inner index as 4,099 steps of the index above it.
  const at = (index, child) => Object.assign(Array(index + 1).fill(null), { [index]: child });
  const nested = (index) => (
    <Nested>{at(index, row).map((it) => it && <Nested key="">{it}</Nested>)}</Nested>
  );
  const rows = Object.assign(at(4099, nested(0)), { 0: nested(1) });
  await render(
    <Suspense>
      {createElement(Nested, null, ...rows)}
      <Wait />
    </Suspense>,
  );
  await sleep();
  load.resolve();
  await shows('[1][2]');
});
