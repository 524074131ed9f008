// Run by changed-react.test.ts in a window of its own, on a React that is not as the adapter knows it.
import { Component, startTransition, Suspense, use, useEffect } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { createContainer, inject, scoped, singleton, token, transient, value } from 'scopewell';
import { ScopeProvider, useOwned, useService } from 'scopewell/react';
import { deferred, sleep } from '../../support/helpers.ts';

const [Id, Sync, Async, Config, Picker] = ['Id', 'Sync', 'Async', 'Config', 'Picker'].map(token);

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    return error ? `failed: ${error.code ?? error.message}` : this.props.children;
  }
}

/** Gives what is on screen once that has stopped loading, and how many loads it took. */
async function play(scenario, config = () => 'config') {
  let [built, loads, shown] = [0, 0, 0];
  function Show({ of, hook = useService }) {
    useEffect(() => {
      shown++;
    });
    return `[${hook(of)}]`;
  }
  const load = (result) => (loads++, sleep(1).then(result));
  const container = createContainer([
    scoped(Sync, { factory: () => ++built }),
    scoped(Async, { deps: [Id], factory: (id) => load(() => id) }),
    singleton(Config, { factory: () => load(config) }),
    transient(Picker, { factory: () => inject(Config) }),
  ]);
  const element = document.createElement('div');
  const options = { onCaughtError() {}, onRecoverableError() {} };
  const wrap = (tree) => (
    <Boundary>
      <Suspense fallback="loading">{tree}</Suspense>
    </Boundary>
  );
  let root;
  const settled = async () => {
    const isSettled = () => shown > 0 || element.textContent.startsWith('failed');
    for (let i = 0; i < 1000 && !isSettled(); i++) await sleep(10);
    shown = 0;
  };
  await scenario({
    Provider: ({ id = 'a', ...props }) => (
      <ScopeProvider container={container} provide={[value(Id, id)]} {...props} />
    ),
    render: (tree) => flushSync(() => (root ??= createRoot(element, options)).render(wrap(tree))),
    transition: (tree) => (startTransition(() => root.render(wrap(tree))), sleep(30)),
    hydrate(html, tree) {
      element.innerHTML = `<!--$-->${html}<!--/$-->`;
      root = hydrateRoot(element, wrap(tree), options);
    },
    settled,
    Show,
  });
  await settled();
  const text = element.textContent;
  root.unmount();
  return { text, loads };
}

const owning = (key) => (stage) =>
  stage.render(
    <stage.Provider>
      <stage.Show of={key} hook={useOwned} />
    </stage.Provider>,
  );

const scenarios = {
  siblings: ({ render, Provider, Show }) => {
    const row = (
      <Provider>
        <Show of={Sync} />
      </Provider>
    );
    render(
      <Provider>
        {row}
        {row}
      </Provider>,
    );
  },
  async abandoned({ render, transition, Provider, Show }) {
    const load = deferred();
    const Wait = () => void use(load.promise);
    const Page = ({ id }) => (
      <Provider provide={[scoped(Id, { factory: () => id })]}>
        <Show of={Id} />
        <Wait />
      </Provider>
    );
    render(null);
    await transition(<Page key="a" id="a" />);
    await transition(<Page key="b" id="b" />);
    load.resolve();
  },
  load: ({ render, Provider, Show }) =>
    render(
      <Provider>
        <Provider id="b">
          <Show of={Async} />
        </Provider>
      </Provider>,
    ),
  async update({ render, transition, settled, Provider, Show }) {
    render(
      <Provider>
        <Show of={Async} />
      </Provider>,
    );
    await settled();
    await transition(
      <Provider id="b">
        <Show of={Async} />
      </Provider>,
    );
  },
  hydration: ({ hydrate, Provider, Show }) =>
    hydrate(
      '[a]',
      <Provider>
        <Show of={Async} />
      </Provider>,
    ),
  ownedLoad: owning(Async),
  ownedOfShared: owning(Picker),
};

globalThis.playAll = async () => {
  const failing = () => Promise.reject(new Error('offline'));
  const plays = Object.entries(scenarios).map(async ([name, it]) => [name, await play(it)]);
  const ownedFailure = play(owning(Picker), failing);
  return JSON.stringify({
    ...Object.fromEntries(await Promise.all(plays)),
    ownedFailure: await ownedFailure,
  });
};
