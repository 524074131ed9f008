// Scopes that have committed.
import { expect } from 'chai';
import { memo, StrictMode, Suspense, useEffect, useState } from 'react';
import { scoped, singleton, token, value } from 'scopewell';
import { ScopeProvider, useOwned, useScope, useService, useServiceState } from 'scopewell/react';
import { deferred } from '../support/helpers.ts';
import { Activity } from './any-react.ts';
import { Id, Wait } from './stage.tsx';

/** Replaces a scope whose child then suspends. `withBoundary` renders the provider and a boundary. */
async function replaceWhileHidden(stage, withBoundary) {
  const { container, Show, Async, built, loads, render, shows, finishLoads, until, pause } = stage;
  const app = (id) =>
    withBoundary({ container, provide: [value(Id, id)], children: <Show of={Async} /> });
  await render(app('a'));
  await finishLoads('[1]');
  await render(app('b'));
  await shows('loading');
  await pause(20);
  await finishLoads('[2]');
  await until(() => built[0].disposed);
  expect(loads).to.have.length(2);
}

export const mounted = {
  async '1: services resolve in the first render'({ container, Service, render, shows }) {
    const seen = [];
    const Reader = () => void seen.push(useService(Service).id);
    await render(
      <ScopeProvider container={container}>
        <Reader />
        done
      </ScopeProvider>,
    );
    await shows('done');
    expect(seen).to.eql([1]);
  },

  async '2, 3: an unmount disposes inner scopes first, after their effect cleanups'({
    container,
    Show,
    disposals,
    render,
    shows,
    until,
  }) {
    await render(
      <ScopeProvider container={container}>
        <Show />
        <ScopeProvider>
          <Show />
          <ScopeProvider>
            <Show />
          </ScopeProvider>
        </ScopeProvider>
        <Show />
      </ScopeProvider>,
    );
    await shows('[1][2][3][1]');
    await render(null);
    await until(() => disposals.length === 3);
    expect(disposals).to.eql([3, 2, 1]);
    expect(container.disposed).to.equal(false);
  },

  async '3: a cleanup can still resolve from its scope'({
    container,
    Service,
    render,
    shows,
    until,
  }) {
    const seen = [];
    function Child() {
      const scope = useScope();
      useEffect(() => () => void seen.push(scope.get(Service).disposed), [scope]);
      return 'child';
    }
    await render(
      <ScopeProvider container={container}>
        <Child />
      </ScopeProvider>,
    );
    await shows('child');
    await render(null);
    await until(() => seen.length);
    expect(seen).to.eql([0]);
  },

  '3: a replaced scope outlives the cleanups that its own fallback hides': (stage) =>
    replaceWhileHidden(stage, (props) => <ScopeProvider {...props} fallback="loading" />),

  '3: a replaced scope outlives the cleanups that a boundary above it hides': (stage) =>
    replaceWhileHidden(stage, (props) => (
      <Suspense fallback="loading">
        <ScopeProvider {...props} />
      </Suspense>
    )),

  async '3: a memoized sibling of a child that suspends follows a replaced scope'(stage) {
    const { container, Show, Async, render, shows, finishLoads } = stage;
    const Sibling = memo(() => <Show />);
    const app = (id) => (
      <ScopeProvider container={container} provide={[value(Id, id)]} fallback="loading">
        <Show of={Async} />
        <Sibling />
      </ScopeProvider>
    );
    await render(app('a'));
    await finishLoads(/^(\[[12]]){2}$/);
    await render(app('b'));
    await shows('loading');
    await finishLoads(/^(\[[34]]){2}$/);
  },

  async '3: a memoized sibling follows a replaced scope also under a boundary inside the provider'(
    stage,
  ) {
    const { container, Service, Async, render, shows, finishLoads } = stage;
    // Not `Show`: React runs the cleanups of a hidden tree only once it shows again.
    const Quiet = ({ of }) => <span>{`[${useService(of).id}]`}</span>;
    const Sibling = memo(() => <Quiet of={Service} />);
    const app = (id) => (
      <ScopeProvider container={container} provide={[value(Id, id)]}>
        <Suspense fallback="loading">
          <Quiet of={Async} />
          <Sibling />
        </Suspense>
      </ScopeProvider>
    );
    await render(app('a'));
    await finishLoads(/^(\[[12]]){2}$/);
    await render(app('b'));
    await shows('loading');
    await finishLoads(/^(\[[34]]){2}$/);
  },

  async '4: StrictMode builds one instance and never disposes it early'({
    container,
    Service,
    Show,
    built,
    render,
    shows,
    pause,
  }) {
    const Eager = token('Eager');
    const app = (id) => (
      <StrictMode>
        <ScopeProvider
          container={container}
          provide={[value(Id, id), singleton(Eager, { class: Service, eager: true })]}
        >
          <Show />
          <Show hook={useOwned} />
        </ScopeProvider>
      </StrictMode>
    );
    await render(app('a'));
    await shows('[2][3]');
    await pause(20);
    expect(built.map((service) => service.disposed)).to.eql([0, 0, 0]);
    await render(app('b'));
    await shows('[5][6]');
    await pause(20);
    expect(built.map((service) => service.disposed)).to.eql([1, 1, 1, 0, 0, 0]);
  },

  async '5: Activity hides and shows the same instances'({
    container,
    Show,
    disposals,
    render,
    shows,
    pause,
  }) {
    const app = (mode) => (
      <StrictMode>
        <Activity mode={mode}>
          <ScopeProvider container={container} timeout={100}>
            <Show />
            <Show hook={useOwned} />
          </ScopeProvider>
        </Activity>
      </StrictMode>
    );
    await render(app('visible'));
    await shows('[1][2]');
    await render(app('hidden'));
    await shows('');
    await pause(150);
    await render(app('visible'));
    await shows('[1][2]');
    expect(disposals).to.eql([]);
  },

  async '6: removed while Activity hides it'({
    container,
    Show,
    disposals,
    render,
    shows,
    until,
    pause,
  }) {
    const app = (mode) => (
      <Activity mode={mode}>
        <ScopeProvider container={container}>
          <Show />
          <ScopeProvider>
            <Show />
          </ScopeProvider>
        </ScopeProvider>
      </Activity>
    );
    await render(app('visible'));
    await shows('[1][2]');
    await render(app('hidden'));
    await shows('');
    await pause(20);
    await render(null);
    await until(() => disposals.length === 2);
    expect(disposals).to.eql([2, 1]);
  },

  async '6: removed while Suspense hides it'({ container, Show, disposals, render, shows, until }) {
    const never = deferred().promise;
    const app = (waits) => (
      <Suspense fallback="loading">
        <ScopeProvider container={container}>
          <Show />
        </ScopeProvider>
        {waits && <Wait on={never} />}
      </Suspense>
    );
    await render(app(false));
    await shows('[1]');
    await render(app(true));
    await shows('loading');
    expect(disposals).to.eql([]);
    await render(null);
    await until(() => disposals.length === 1);
  },

  async '6: only ever pre-rendered by Activity'({
    container,
    Show,
    element,
    disposals,
    render,
    until,
  }) {
    await render(
      <Activity mode="hidden">
        <ScopeProvider container={container}>
          <Show />
          <Show hook={useOwned} />
        </ScopeProvider>
      </Activity>,
    );
    await until(() => element.textContent === '[1][2]');
    await render(null);
    await until(() => disposals.length === 2);
    expect(disposals).to.eql([2, 1]);
  },

  async '10: the shown tree keeps its scope until a transition commits'({
    container,
    Show,
    Async,
    loads,
    disposals,
    text,
    render,
    transition,
    finishLoads,
    until,
    pause,
  }) {
    const app = (id) => (
      <Suspense fallback="loading">
        <ScopeProvider container={container} provide={[value(Id, id)]}>
          <Show of={Async} />
        </ScopeProvider>
      </Suspense>
    );
    await render(app('a'));
    await finishLoads('[1]');
    await transition(app('b'));
    await until(() => loads.length === 2);
    await pause(30);
    expect([text(), disposals]).to.eql(['[1]', []]);
    await finishLoads('[2]');
    await until(() => disposals.length);
    expect([disposals, loads.length]).to.eql([[1], 2]);
  },

  async '10: a transition that overtakes another gets a scope with its own value'(stage) {
    const { container, built, Show, render, transition, shows, until } = stage;
    const never = deferred().promise;
    const Value = () => useService(Id);
    const app = (id) => (
      <Suspense fallback="loading">
        <ScopeProvider container={container} provide={[value(Id, id)]}>
          <Show />
          <Value />
          {id === 'b' && <Wait on={never} />}
        </ScopeProvider>
      </Suspense>
    );
    await render(app('a'));
    await shows('[1]a');
    await transition(app('b'));
    await until(() => built.length === 2);
    await transition(app('c'));
    await shows('[3]c');
  },

  async '10: a dropped transition leaves the shown scope untouched'({
    container,
    Show,
    built,
    disposals,
    text,
    render,
    transition,
    shows,
    until,
  }) {
    const never = deferred().promise;
    const app = (id) => (
      <Suspense fallback="loading">
        <ScopeProvider container={container} provide={[value(Id, id)]} timeout={200}>
          <Show />
          {id === 'b' && <Wait on={never} />}
        </ScopeProvider>
      </Suspense>
    );
    await render(app('a'));
    await shows('[1]');
    await transition(app('b'));
    await until(() => built.length === 2);
    await render(app('a'));
    await until(() => disposals.length);
    expect([text(), disposals]).to.eql(['[1]', [2]]);
  },

  async '12: a result that arrives after the unmount is disposed'({
    container,
    Show,
    Async,
    loads,
    disposals,
    render,
    shows,
    step,
    until,
  }) {
    await render(
      <ScopeProvider container={container} fallback="loading">
        <Show of={Async} />
      </ScopeProvider>,
    );
    await shows('loading');
    await render(null);
    await shows('');
    await step(() => loads[0].resolve());
    await until(() => disposals.length);
    expect(disposals).to.eql([1]);
  },

  async '12: a load outlasts the hidden Activity that waited for it'(stage) {
    const { container, Show, Async, loads, built, render, step, until, pause } = stage;
    const app = (open) => (
      <ScopeProvider container={container}>
        {open && (
          <Activity mode="hidden">
            <Show of={Async} />
          </Activity>
        )}
      </ScopeProvider>
    );
    await render(app(true));
    await until(() => loads.length);
    await pause(20);
    await render(app(false));
    await pause(20);
    await step(() => loads[0].resolve());
    await until(() => built.length);
  },

  async '13: a disposer may update a store and state that components read'({
    container,
    render,
    shows,
    pause,
  }) {
    const listeners = new Set();
    let closed = 0;
    let setClosed;
    const Counter = token('Counter');
    const Form = token('Form');
    const store = {
      getSnapshot: () => closed,
      subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    };
    const dispose = () => {
      setClosed(++closed);
      listeners.forEach((listener) => listener());
    };
    function Count() {
      const [state, setState] = useState(0);
      setClosed = setState;
      return `${useServiceState(Counter)}/${state}`;
    }
    const form = (
      <ScopeProvider provide={[scoped(Form, { factory: () => ({}), eager: true, dispose })]} />
    );
    const app = (open) => (
      <ScopeProvider container={container} provide={[value(Counter, store)]}>
        <Count />
        {open && form}
        {open && (Activity ? <Activity mode="hidden">{form}</Activity> : form)}
      </ScopeProvider>
    );
    await render(app(true));
    await shows('0/0');
    await pause(50);
    await render(app(false));
    await shows('2/2');
  },
};

mounted['10: a new scope with many loads renders a few times for each'] = async (stage) => {
  const { container, render, shows, pause } = stage;
  const loads = Array.from({ length: 10 }, () => deferred());
  const keys = loads.map((_, i) => token(`Load${i}`));
  const bindings = keys.map((key, i) =>
    scoped(key, { deps: [Id], factory: (id) => (id === 'a' ? id : loads[i].promise) }),
  );
  let renders = 0;
  const Part = ({ of }) => (renders++, useService(of));
  const page = (id) => (
    <ScopeProvider container={container} provide={[bindings, value(Id, id)]}>
      <Suspense fallback="loading">
        {keys.map((key) => (
          <Part key={key.name} of={key} />
        ))}
      </Suspense>
    </ScopeProvider>
  );
  await render(page('a'));
  await render(page('b'));
  for (const load of loads) {
    load.resolve('b');
    await pause(1);
  }
  await shows('b'.repeat(10));
  expect(renders).to.be.below(1000);
};
