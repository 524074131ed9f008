// What a lifecycle scenario runs on. It needs a DOM and no test runner, so that one scenario serves
// in jsdom and in a browser, with `act` and on the real scheduler.
import { expect } from 'chai';
import * as React from 'react';
import { renderToString } from 'react-dom/server';
import { createContainer, scoped, token } from 'scopewell';
import { useService } from 'scopewell/react';
import { deferred, sleep } from '../support/helpers.ts';
import { collectWarnings, read, roots } from './any-react.ts';

export const Id = token('Id');

/** Nested providers have instances of their own here on purpose. */
const silence = ['second-copy'];

export class Boundary extends React.Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return <button onClick={() => this.setState({ error: undefined })}>{error.message}</button>;
  }
}

/** How time passes within a task. A test that brings its own clock replaces this. */
export const clock = {
  spend(ms) {
    for (const end = performance.now() + ms; performance.now() < end;);
  },
};

/** Uses up a time slice, so that a concurrent render yields after it. */
export function Slow() {
  clock.spend(7);
  return null;
}

export const Wait = ({ on }) => void read(on);

function createStage(withAct, { createRoot, hydrateRoot }) {
  const element = document.body.appendChild(document.createElement('div'));
  const problems = [];
  const options = { onCaughtError() {}, onUncaughtError: (error) => problems.push(String(error)) };
  const built = [];
  const loads = [];
  const disposals = [];
  let root;

  class Service {
    id = built.push(this);
    disposed = 0;
    dispose() {
      this.disposed++;
      disposals.push(this.id);
    }
  }
  /** Loads until the scenario settles its entry in `loads`. */
  const Async = token('Async');
  const load = () => loads[loads.push(deferred()) - 1].promise.then(() => new Service());

  const step = async (change) => {
    if (withAct) await React.act(async () => void change());
    else change();
  };
  const pause = (ms) => (withAct ? React.act(() => sleep(ms)) : sleep(ms));
  const until = async (condition, describe = () => String(condition)) => {
    for (const end = Date.now() + 8000; !condition(); await pause(4)) {
      if (Date.now() > end) throw new Error(`Never happened: ${describe()}`);
    }
  };
  const visibleText = (node) =>
    node.style?.display === 'none' || node.nodeType === Node.COMMENT_NODE
      ? ''
      : (node.nodeValue ?? [...node.childNodes].map(visibleText).join(''));
  const text = () => visibleText(element);

  /** Shows its service's id, and reports a dead one in a render, an effect or a cleanup. */
  function Show({ of = Service, hook = useService }) {
    const service = hook(of);
    const check = React.useCallback(
      (when) => {
        if (service.disposed) problems.push(`${service.id} was dead in ${when}`);
      },
      [service],
    );
    check('a render');
    React.useLayoutEffect(() => {
      check('a layout effect');
      const ids = text().match(/\[\d+]/g) ?? [];
      if (stage.exclusive && new Set(ids).size < ids.length) problems.push(`Shared: ${text()}`);
      return () => check('a layout cleanup');
    });
    React.useEffect(() => {
      check('an effect');
      return () => check('a cleanup');
    }, [check]);
    return <span>{`[${service.id}]`}</span>;
  }

  const stage = {
    Service,
    Async,
    Show,
    built,
    loads,
    disposals,
    problems,
    element,
    text,
    step,
    pause,
    until,
    /** Set by a scenario in which no instance may be on screen twice. */
    exclusive: false,
    container: createContainer([
      scoped(Service, { silence }),
      scoped(Async, { factory: load, silence }),
    ]),
    render: (tree) => step(() => (root ??= createRoot(element, options)).render(tree)),
    transition: (tree) => step(() => React.startTransition(() => void stage.renderNow(tree))),
    renderNow: (tree) => (root ??= createRoot(element, options)).render(tree),
    hydrate(serverTree, tree) {
      element.innerHTML = renderToString(serverTree);
      const onRecoverableError = (error) => problems.push(String(error));
      return step(() => (root = hydrateRoot(element, tree, { ...options, onRecoverableError })));
    },
    shows: (expected) =>
      until(
        () => (expected instanceof RegExp ? expected.test(text()) : text() === expected),
        () => `"${expected}" on screen, which has "${text()}"`,
      ),
    /** Settles every load, also those that start meanwhile, until the screen shows `expected`. */
    async finishLoads(expected) {
      let timer = setTimeout(function settle() {
        loads.forEach((each) => each.resolve());
        timer = setTimeout(settle, 5);
      }, 5);
      await stage.shows(expected).finally(() => clearTimeout(timer));
    },
    unmount: () => step(() => root?.unmount()),
  };
  return stage;
}

/** Runs a scenario, then checks what holds for all: no warning, and each instance disposed once. */
export async function play(scenario, withAct, root = 'concurrent') {
  globalThis.IS_REACT_ACT_ENVIRONMENT = withAct;
  const stage = createStage(withAct, roots[root]);
  const stopCollecting = collectWarnings(stage.problems);
  // Outside a browser the test runner fails on these by itself.
  const onRejection = (event) => stage.problems.push(String(event.reason));
  window.addEventListener('unhandledrejection', onRejection);
  try {
    await scenario(stage);
  } finally {
    await stage.unmount();
    await stage.pause(0);
    await stage.container.dispose();
    stopCollecting();
    window.removeEventListener('unhandledrejection', onRejection);
    stage.element.remove();
  }
  expect(stage.problems).to.eql([], stage.problems.join('\n'));
  expect(stage.built.filter((service) => service.disposed !== 1)).to.eql([]);
}
