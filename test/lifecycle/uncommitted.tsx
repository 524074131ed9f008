// Scopes whose first commit comes late, or never.
import { expect } from 'chai';
import { Fragment, lazy, StrictMode, Suspense } from 'react';
import { scoped, token, transient, value } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';
import { deferred, sleep } from '../support/helpers.ts';
import { read } from './any-react.ts';
import { Boundary, Id, Slow, Wait } from './stage.tsx';

const times = (count, make) =>
  Array.from({ length: count }, (_, i) => <Fragment key={i}>{make(i)}</Fragment>);
const ids = (count) => new RegExp(`^(\\[\\d+]){${count}}$`);

/** The same scenario with and without StrictMode. */
const inBothModes = (name, scenario) => ({
  [name]: (stage) => scenario(stage, Fragment),
  [`${name}, in StrictMode`]: (stage) => scenario(stage, StrictMode),
});

export const uncommitted = {
  ...inBothModes(
    '7: nested providers suspend on async services',
    async ({ container, Show, Async, loads, built, render, shows, finishLoads }, Mode) => {
      // Components, so that each attempt makes new elements and new bindings.
      const Form = () => (
        <ScopeProvider name="form" provide={[value(Id, { id: 1 })]}>
          <Show of={Async} />
        </ScopeProvider>
      );
      const Page = () => (
        <ScopeProvider container={container} name="page">
          <Show />
          <Show of={Async} />
          <Form />
        </ScopeProvider>
      );
      await render(
        <Mode>
          <Suspense fallback="loading">
            <Page />
          </Suspense>
        </Mode>,
      );
      await shows('loading');
      await finishLoads(ids(3));
      expect([loads.length, built.length]).to.eql([2, 3]);
    },
  ),

  ...inBothModes(
    "7: a child suspends on a service's own promise",
    async ({ container, Service, Show, built, render, shows }, Mode) => {
      const Query = token('Query');
      const Reader = () => read(useService(Query).data);
      const Page = () => (
        <ScopeProvider
          container={container}
          provide={[
            scoped(Query, {
              factory: () => Object.assign(new Service(), { data: sleep(30).then(() => 'data') }),
            }),
          ]}
        >
          <Reader />
          <Show of={Query} />
        </ScopeProvider>
      );
      await render(
        <Mode>
          <Suspense fallback="loading">
            <Page />
          </Suspense>
        </Mode>,
      );
      await shows('data[1]');
      expect(built).to.have.length(1);
    },
  ),

  async '7: a child is lazy'({ container, Show, built, render, shows }) {
    const Lazy = lazy(() => sleep(30).then(() => ({ default: Show })));
    await render(
      <Suspense fallback="loading">
        <ScopeProvider container={container}>
          <Show />
          <Lazy />
        </ScopeProvider>
      </Suspense>,
    );
    await shows('[1][1]');
    expect(built).to.have.length(1);
  },

  async '7: a provider that is a root of its own suspends'({
    Service,
    Show,
    built,
    render,
    shows,
  }) {
    const Local = token('Local');
    const Page = () => (
      <ScopeProvider
        provide={[scoped(Local, { factory: () => sleep(20).then(() => new Service()) })]}
      >
        <Show of={Local} />
      </ScopeProvider>
    );
    await render(
      <Suspense fallback="loading">
        <Page />
      </Suspense>,
    );
    await shows('[1]');
    expect(built).to.have.length(1);
  },

  ...inBothModes(
    '7: useOwned suspends on an async transient',
    async ({ container, Service, Show, built, render, shows }, Mode) => {
      const Job = token('Job');
      await render(
        <Mode>
          <ScopeProvider
            container={container}
            provide={[transient(Job, { factory: () => sleep(20).then(() => new Service()) })]}
          >
            <Suspense fallback="loading">
              <Show of={Job} hook={useOwned} />
            </Suspense>
          </ScopeProvider>
        </Mode>,
      );
      await shows('[1]');
      expect(built).to.have.length(1);
    },
  ),

  ...inBothModes('7, 8: identical siblings suspend while hydrating', async (stage, Mode) => {
    const { container, Async, loads, element, hydrate, until, pause, step } = stage;
    const seen = new Map();
    function Row({ i, onServer }) {
      const service = onServer || <Reader i={i} />;
      return (
        <ScopeProvider container={container}>
          <Slow />
          {onServer ? <b>row</b> : service}
        </ScopeProvider>
      );
    }
    function Reader({ i }) {
      const service = useService(Async);
      return <b ref={() => void seen.set(i, service)}>row</b>;
    }
    const app = (onServer) => (
      <Mode>
        <Suspense fallback="loading">
          {times(3, (i) => (
            <Row i={i} onServer={onServer} />
          ))}
        </Suspense>
      </Mode>
    );
    await hydrate(app(true), app(false));
    const serverNode = element.querySelector('b');
    for (let i = 0; i < 3; i++) {
      await until(() => loads[i]);
      await pause(5);
      await step(() => loads[i].resolve());
    }
    await until(() => seen.size === 3);
    expect([new Set(seen.values()).size, loads.length]).to.eql([3, 3]);
    expect(element.querySelector('b')).to.equal(serverNode);
  }),

  ...inBothModes('8: identical siblings suspend under one boundary', async (stage, Mode) => {
    const { container, Show, Async, loads, render, until, finishLoads } = stage;
    stage.exclusive = true;
    const form = (
      <ScopeProvider container={container}>
        <Show of={Async} />
      </ScopeProvider>
    );
    await render(
      <Mode>
        <Suspense fallback="loading">
          {form}
          {form}
          {form}
        </Suspense>
      </Mode>,
    );
    await until(() => loads.length);
    await finishLoads(ids(3));
    expect(loads).to.have.length(3);
  }),

  async '8: identical siblings suspend under a boundary each'(stage) {
    const { container, Show, Async, loads, render, shows, finishLoads } = stage;
    stage.exclusive = true;
    await render(
      times(3, () => (
        <Suspense fallback=".">
          <ScopeProvider container={container}>
            <Show of={Async} />
          </ScopeProvider>
        </Suspense>
      )),
    );
    await shows('...');
    await finishLoads(ids(3));
    expect(loads).to.have.length(3);
  },

  async '8: many identical siblings under a boundary each load side by side'(stage) {
    const { container, Show, Async, loads, render, until, finishLoads } = stage;
    stage.exclusive = true;
    await render(
      times(20, () => (
        <Suspense fallback=".">
          <ScopeProvider container={container}>
            <Slow />
            <Show of={Async} />
          </ScopeProvider>
        </Suspense>
      )),
    );
    await until(() => loads.length > 15);
    await finishLoads(ids(20));
    expect(loads).to.have.length(20);
  },

  ...inBothModes('8: identical siblings are time-sliced', async (stage, Mode) => {
    const { container, Show, built, transition, shows } = stage;
    stage.exclusive = true;
    await transition(
      <Mode>
        {times(5, () => (
          <>
            <ScopeProvider container={container}>
              <Slow />
              <Show />
            </ScopeProvider>
            <Slow />
          </>
        ))}
      </Mode>,
    );
    await shows(ids(5));
    expect(built).to.have.length(5);
  }),

  async '8: identical siblings are time-sliced and suspended'(stage) {
    const { container, Show, Async, loads, transition, finishLoads } = stage;
    stage.exclusive = true;
    await transition(
      <Suspense fallback="loading">
        {times(4, () => (
          <ScopeProvider container={container}>
            <Slow />
            <Show of={Async} />
          </ScopeProvider>
        ))}
      </Suspense>,
    );
    await finishLoads(ids(4));
    expect(loads).to.have.length(4);
  },

  ...inBothModes(
    '8: identical siblings are time-sliced in the retry of a boundary',
    async (stage, Mode) => {
      const { container, Show, render, step, shows } = stage;
      stage.exclusive = true;
      const code = deferred();
      await render(
        <Mode>
          <Suspense fallback="loading">
            <Wait on={code.promise} />
            {times(3, () => (
              <ScopeProvider container={container}>
                <Show />
                <Slow />
                <Show hook={useOwned} />
              </ScopeProvider>
            ))}
          </Suspense>
        </Mode>,
      );
      await shows('loading');
      await step(() => code.resolve());
      await shows(ids(6));
    },
  ),

  async '8: mounted siblings change to the same value under a boundary that suspends'(stage) {
    const { container, Show, render, step, shows, until, disposals } = stage;
    stage.exclusive = true;
    const code = deferred();
    const app = (id) => (
      <Suspense fallback="loading">
        {id && <Wait on={code.promise} />}
        {times(3, (i) => (
          <ScopeProvider container={container} provide={[value(Id, id ?? i)]}>
            <Show />
            <Slow />
          </ScopeProvider>
        ))}
      </Suspense>
    );
    await render(app());
    await shows('[1][2][3]');
    await render(app('same'));
    await shows('loading');
    await step(() => code.resolve());
    await until(() => disposals.length === 3);
    await shows(/^(\[[456]]){3}$/);
  },

  async '8: mounted siblings change to the same value in a transition'(stage) {
    const { container, Show, render, transition, shows, until, disposals } = stage;
    stage.exclusive = true;
    const app = (id) =>
      times(3, (i) => (
        <ScopeProvider container={container} provide={[value(Id, id ?? i)]}>
          <Slow />
          <Show />
        </ScopeProvider>
      ));
    await render(app());
    await shows('[1][2][3]');
    await transition(app('same'));
    await until(() => disposals.length === 3);
    await shows(/^(\[[456]]){3}$/);
  },

  async '9: the scope of a render that threw is disposed after the timeout'({
    container,
    Show,
    built,
    disposals,
    render,
    shows,
    until,
  }) {
    const Thrower = () => {
      throw new Error('broken');
    };
    await render(
      <Boundary>
        <ScopeProvider container={container} timeout={400}>
          <Show />
          <Thrower />
        </ScopeProvider>
      </Boundary>,
    );
    await shows('broken');
    expect([built.length, disposals.length]).to.eql([1, 0]);
    await until(() => disposals.length);
  },

  async '9: the scope of a dropped render goes with its parent, if that is sooner'({
    container,
    Show,
    built,
    disposals,
    render,
    shows,
    until,
  }) {
    await render(
      <ScopeProvider container={container}>
        <Suspense fallback="loading">
          <ScopeProvider>
            <Show />
            <Wait on={deferred().promise} />
          </ScopeProvider>
        </Suspense>
      </ScopeProvider>,
    );
    await shows('loading');
    await render(null);
    await until(() => disposals.length === built.length);
  },

  async '9: a dropped render is disposed although its load never ends'({
    container,
    Show,
    Async,
    disposals,
    render,
    shows,
    until,
  }) {
    await render(
      <Suspense fallback="loading">
        <ScopeProvider container={container} timeout={200}>
          <Show />
          <Show of={Async} />
        </ScopeProvider>
      </Suspense>,
    );
    await shows('loading');
    await render(null);
    await until(() => disposals.length);
  },

  async '9: an async service slower than the timeout ends on screen, and runs once'({
    container,
    Show,
    Async,
    loads,
    render,
    pause,
    finishLoads,
  }) {
    await render(
      <Suspense fallback="loading">
        <ScopeProvider container={container} timeout={500}>
          <Show />
          <ScopeProvider>
            <Show of={Async} />
          </ScopeProvider>
        </ScopeProvider>
      </Suspense>,
    );
    for (let i = 0; i < 60; i++) await pause(20);
    await finishLoads('[1][2]');
    expect(loads).to.have.length(1);
  },

  async "9: a service's own promise slower than the timeout ends on screen"({
    container,
    Service,
    Show,
    render,
    shows,
  }) {
    const Query = token('Query');
    const Reader = () => read(useService(Query).data);
    const bindings = [
      scoped(Query, {
        factory: () => Object.assign(new Service(), { data: sleep(400).then(() => 'data') }),
      }),
    ];
    await render(
      <Suspense fallback="loading">
        <ScopeProvider container={container} timeout={100}>
          <ScopeProvider provide={bindings}>
            <Reader />
            <Show of={Query} />
          </ScopeProvider>
        </ScopeProvider>
      </Suspense>,
    );
    await shows(/^data\[\d]$/);
  },

  async '9: a commit after the timeout gets a live scope'({
    container,
    Show,
    disposals,
    render,
    until,
    step,
    shows,
  }) {
    const code = deferred();
    await render(
      <Suspense fallback="loading">
        <ScopeProvider container={container} timeout={400}>
          <Show />
          <Wait on={code.promise} />
        </ScopeProvider>
      </Suspense>,
    );
    await until(() => disposals.length);
    await step(() => code.resolve());
    await shows('[2]');
  },

  async '9: a time-sliced render that outlasts the timeout gets a live scope'({
    container,
    Show,
    transition,
    shows,
  }) {
    await transition(
      <>
        <ScopeProvider container={container} timeout={20}>
          <Show />
        </ScopeProvider>
        {times(10, () => (
          <Slow />
        ))}
      </>,
    );
    await shows(ids(1));
  },
};

const failing = {
  'above the provider': (provider, child) => (
    <Boundary>
      <Suspense fallback="loading">{provider(child)}</Suspense>
    </Boundary>
  ),
  'inside the provider': (provider, child) =>
    provider(
      <Boundary>
        <Suspense fallback="loading">{child}</Suspense>
      </Boundary>,
    ),
  'between Suspense and the provider': (provider, child) => (
    <Suspense fallback="loading">
      <Boundary>{provider(child)}</Boundary>
    </Suspense>
  ),
  'inside a provider that has not committed': (provider, child) => (
    <Suspense fallback="loading">{provider(<Boundary>{child}</Boundary>)}</Suspense>
  ),
  'beside a slow sibling': (provider, child) =>
    provider(
      <Suspense fallback="loading">
        <Boundary>{child}</Boundary>
        <Slow />
        <Slow />
      </Suspense>,
    ),
};

for (const [where, layout] of Object.entries(failing)) {
  Object.assign(
    uncommitted,
    inBothModes(
      `11: a boundary ${where} gets a failure, and each reset tries again`,
      async (stage, Mode) => {
        const { container, Show, Async, loads, element, render, shows, step, until, finishLoads } =
          stage;
        const provider = (child) => <ScopeProvider container={container}>{child}</ScopeProvider>;
        await render(<Mode>{layout(provider, <Show of={Async} />)}</Mode>);
        for (const attempt of [1, 2]) {
          await shows('loading');
          await until(() => loads.length === attempt);
          await step(() => loads.at(-1).reject(new Error('offline')));
          await shows('offline');
          expect(loads).to.have.length(attempt);
          await step(() => element.querySelector('button').click());
        }
        await finishLoads('[1]');
        expect(loads).to.have.length(3);
      },
    ),
  );
}

uncommitted['11: many slow boundaries around one failure cause no retry storm'] = async ({
  container,
  Show,
  render,
  shows,
  pause,
}) => {
  const Broken = token('Broken');
  let runs = 0;
  const factory = () => sleep(10, runs++).then(() => Promise.reject(new Error('x')));
  const widget = (
    <Boundary>
      <Show of={Broken} />
    </Boundary>
  );
  await render(
    <ScopeProvider container={container} provide={[scoped(Broken, { factory })]}>
      <Suspense fallback="loading">
        {times(3, () => (
          <>
            {widget}
            {widget}
            <Slow />
          </>
        ))}
      </Suspense>
    </ScopeProvider>,
  );
  await shows('xxxxxx');
  const settled = runs;
  await pause(100);
  expect([settled, runs]).to.eql([1, 1]);
};
