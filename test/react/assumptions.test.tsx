// @vitest-environment jsdom
// What src/react relies on and React does not document. These tests use React alone, so that a
// change in React fails by name here, before it fails obscurely elsewhere.
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { renderToReadableStream, renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { deferred, sleep } from '../support/helpers.ts';

// A browser's console has this, and only with it does React describe renders to the browser's tools.
vi.hoisted(() => (console.timeStamp ??= () => {}));

const { act, Activity, Component, StrictMode, Suspense, startTransition, use } = React;
const { useEffect, useId, useInsertionEffect, useRef, useState } = React;

function createStage({ withAct = true } = {}) {
  globalThis.IS_REACT_ACT_ENVIRONMENT = withAct;
  const element = document.createElement('div');
  const root = createRoot(element, { onCaughtError() {} });
  const render = (tree) =>
    withAct ? act(async () => root.render(tree)) : flushSync(() => root.render(tree));
  onTestFinished(() => render(null));
  const shows = (text) => vi.waitFor(() => expect(element.textContent).toBe(text), 10_000);
  return { element, root, render, shows };
}

/** Hands its fiber to `see` on each render. */
class Spy extends Component {
  render() {
    this.props.see(this._reactInternals, this);
    return this.props.children;
  }
}

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = () => ({ failed: true });
  render() {
    return this.state.failed ? 'failed' : this.props.children;
  }
}

const pathOf = (fiber) => (fiber ? [fiber, ...pathOf(fiber.return)] : []);
const treeOf = (fiber) => pathOf(fiber).at(-1).stateNode;
const hooksOf = (hook) => (hook ? [hook, ...hooksOf(hook.next)] : []);
const fibersFrom = (fiber) =>
  fiber ? [fiber, ...fibersFrom(fiber.child), ...fibersFrom(fiber.sibling)] : [];

const never = new Promise(() => {});
const Wait = ({ on }) => use(on);

/** Uses up a time slice. */
function Slow() {
  for (const end = performance.now() + 7; performance.now() < end;);
  return null;
}

/** Logs the setups and cleanups of both kinds of effect. */
function Effects({ log, children }) {
  useInsertionEffect(() => (log.push('+insertion'), () => void log.push('-insertion')), [log]);
  useEffect(() => (log.push('+passive'), () => void log.push('-passive')), [log]);
  return children;
}

/** What a `Spy` in a list saw on each attempt, before and after its child suspended. */
async function attemptsAt(note) {
  const { render } = createStage();
  const attempts = [];
  const load = deferred();
  const Page = () => (
    <>
      <hr />
      <Spy key="spy" see={(...args) => attempts.push(note(...args))}>
        <Wait on={load.promise} />
      </Spy>
    </>
  );
  await render(
    <Suspense>
      <Page id={7} />
    </Suspense>,
  );
  await act(async () => load.resolve());
  expect(attempts.length).toBeGreaterThan(1);
  return { attempts, Page };
}

describe('fibers', () => {
  test('a class instance has its fiber in _reactInternals during its first render', async () => {
    const see = vi.fn((fiber, instance) => fiber.stateNode === instance && !!fiber.return);
    await createStage().render(<Spy see={see} />);
    expect(see).toHaveNthReturnedWith(1, true);
  });

  test('on a server a class instance has no fiber with a parent', () => {
    const see = vi.fn((fiber) => fiber?.return);
    renderToString(<Spy see={see} />);
    expect(see).toHaveNthReturnedWith(1, undefined);
  });

  test('the topmost fiber has one stateNode per root, which lasts across renders', async () => {
    const trees = [];
    const [first, second] = [createStage(), createStage()];
    for (const { render } of [first, first, second]) {
      await render(<Spy see={(fiber) => trees.push(treeOf(fiber))} />);
    }
    expect(trees.map((tree) => trees.indexOf(tree))).toEqual([0, 0, 2]);
    expect(trees[0].current.stateNode).toBe(trees[0]);
  });

  test('a hidden fiber leads up to its root, and a removed one does not', async () => {
    const { render } = createStage();
    let fiber;
    const spy = <Spy see={(it) => (fiber ??= it)} />;
    await render(<Activity>{spy}</Activity>);
    const tree = treeOf(fiber);
    await render(<Activity mode="hidden">{spy}</Activity>);
    expect(treeOf(fiber)).toBe(tree);
    await render(null);
    expect(treeOf(fiber)).not.toBe(tree);
  });

  test("the containerInfo of React DOM's root is a DOM node", async () => {
    const { element, render } = createStage();
    const see = vi.fn((fiber) => treeOf(fiber).containerInfo === element);
    await render(<Spy see={see} />);
    expect(see).toHaveNthReturnedWith(1, true);
  });

  test('a retry has a new instance, but the same index, key and elementType all the way up', async () => {
    const { attempts } = await attemptsAt((fiber, instance) => ({
      instance,
      path: pathOf(fiber).map(({ index, key, elementType }) => [index, key, elementType]),
    }));
    expect(attempts.at(-1).instance).not.toBe(attempts[0].instance);
    expect(attempts[0].path[0]).toEqual([1, 'spy', Spy]);
    for (const { path } of attempts) expect(path).toEqual(attempts[0].path);
  });

  test('the fiber of a dropped attempt keeps its parents and their pendingProps', async () => {
    const { attempts, Page } = await attemptsAt((fiber) => fiber);
    const [, page, ...above] = pathOf(attempts[0]);
    expect([page.elementType, page.pendingProps]).toEqual([Page, { id: 7 }]);
    expect(treeOf(above[0])).toBe(treeOf(attempts.at(-1)));
  });

  test('the fibers of a Suspense boundary have no object or function as their elementType', async () => {
    const { attempts } = await attemptsAt((fiber) => pathOf(fiber).slice(2, -1));
    const types = attempts.flat().map(({ elementType }) => elementType);
    expect(new Set(types)).toEqual(new Set([null, Suspense]));
  });

  test('a mounted component has two fibers, each the alternate of the other', async () => {
    const { render } = createStage();
    const parents = [];
    const Parent = () => <Spy key={parents.length} see={(fiber) => parents.push(fiber.return)} />;
    for (let i = 0; i < 3; i++) await render(<Parent />);
    expect(parents.map((fiber) => parents.indexOf(fiber))).toEqual([0, 1, 0]);
    expect(parents[0].alternate).toBe(parents[1]);
    expect(parents[1].alternate).toBe(parents[0]);
  });

  test("a rendering component is under the current root's alternate, with its ref in its hook list", async () => {
    let tree, hooks, ref;
    function Owner() {
      useState(0);
      ref = useRef({});
      const fiber = fibersFrom(tree.current.alternate).find((it) => it.elementType === Owner);
      hooks = hooksOf(fiber.memoizedState);
      return null;
    }
    await createStage().render(
      <Spy see={(fiber) => (tree = treeOf(fiber))}>
        <Owner />
      </Spy>,
    );
    expect(hooks.map((hook) => hook.memoizedState === ref)).toEqual([false, true]);
    expect(hooks.map((hook) => hook.baseQueue)).toEqual([null, null]);
  });

  test('a subtree that a render skips shares its child with its alternate', async () => {
    const { render } = createStage();
    const Still = React.memo(() => <hr />);
    const shared = [];
    const see = (fiber) => {
      const still = fibersFrom(treeOf(fiber).current.alternate)[1];
      shared.push(still.child === still.alternate?.child);
    };
    for (let i = 0; i < 2; i++) await render([<Still key="still" />, <Spy key="spy" see={see} />]);
    expect(shared).toEqual([false, true]);
  });
});

describe('effects', () => {
  test('StrictMode replays passive effects at once, and never insertion effects', () => {
    const log = [];
    void createStage({ withAct: false }).render(
      <StrictMode>
        <Effects log={log} />
      </StrictMode>,
    );
    expect(log).toEqual(['+insertion', '+passive', '-passive', '+passive']);
  });

  const inActivity = (mode, log) => (
    <Activity mode={mode}>
      <Effects log={log} />
    </Activity>
  );

  test('Activity hides and shows a tree without touching its insertion effects', async () => {
    const { render } = createStage();
    const log = [];
    for (const mode of ['visible', 'hidden', 'visible']) await render(inActivity(mode, log));
    expect(log).toEqual(['+insertion', '+passive', '-passive', '+passive']);
  });

  test('a tree that Activity only pre-renders sets up and cleans up its insertion effects', async () => {
    const { render } = createStage();
    const log = [];
    await render(inActivity('hidden', log));
    await render(null);
    expect(log).toEqual(['+insertion', '-insertion']);
  });

  test('a tree that Suspense hides keeps its effects, and cleans up both kinds when removed', async () => {
    const { render } = createStage();
    const log = [];
    for (const waits of [false, true]) {
      await render(
        <Suspense>
          <Effects log={log} />
          {waits && <Wait on={never} />}
        </Suspense>,
      );
    }
    expect(log.splice(0)).toEqual(['+insertion', '+passive']);
    await render(null);
    expect(log).toEqual(['-insertion', '-passive']);
  });

  test('the passive cleanups of one commit all run before the next microtask', async () => {
    const { root, render } = createStage({ withAct: false });
    const log = [];
    const done = deferred();
    function Level({ name, children }) {
      useEffect(
        () => () => {
          log.push(name);
          queueMicrotask(() => done.resolve([...log]));
          Slow();
        },
        [name],
      );
      return children;
    }
    void render(
      <Level name="outer">
        <Level name="inner" />
      </Level>,
    );
    root.render(null);
    expect(await done.promise).toEqual(['outer', 'inner']);
  });

  test('development React reads old props after the cleanups, but before the next microtask', async () => {
    const { root, render } = createStage({ withAct: false });
    const log = [];
    const done = deferred();
    const watched = (id) =>
      new Proxy({ id }, { get: (target, key) => (log.push(`read ${id}`), target[key]) });
    function Child({ service }) {
      useEffect(
        () => () => {
          log.push('cleanup');
          queueMicrotask(() => done.resolve(log.push('microtask')));
        },
        [service],
      );
      return null;
    }
    void render(<Child service={watched('old')} />);
    root.render(<Child service={watched('new')} />);
    await done.promise;
    await sleep(20);
    expect(log.slice(log.indexOf('cleanup'))).toContain('read old');
    expect(log.at(-1)).toBe('microtask');
  });
});

describe('renders', () => {
  test('StrictMode repeats a render with the same props, and a retry makes new ones', async () => {
    const { render } = createStage();
    const load = deferred();
    const seen = [];
    const Child = (props) => (seen.push(props), (<Wait on={load.promise} />));
    const Page = () => <Child />;
    await render(
      <StrictMode>
        <Suspense>
          <Page />
        </Suspense>
      </StrictMode>,
    );
    await act(async () => load.resolve());
    expect(seen[1]).toBe(seen[0]);
    expect(seen.at(-1)).not.toBe(seen[0]);
  });

  test('a component throws twice before its error boundary shows', async () => {
    const { root, shows } = createStage({ withAct: false });
    let throws = 0;
    function Broken() {
      // For a stack trace React calls it once more, but a hook ends that call.
      useId();
      throw new Error(`Throw ${++throws}`);
    }
    root.render(
      <Boundary>
        <Broken />
      </Boundary>,
    );
    await shows('failed');
    expect(throws).toBe(2);
  });

  test("the slices of a render share the id of the root's callbackNode, and a commit ends it", async () => {
    const { root, shows } = createStage({ withAct: false });
    const seen = [];
    let tree;
    let slice = 0;
    const see = (fiber) => {
      seen.push({ slice, task: (tree = treeOf(fiber)).callbackNode.id });
      queueMicrotask(() => slice++);
    };
    const row = (key) => (
      <Spy key={key} see={see}>
        <Slow />
        {key}
      </Spy>
    );
    startTransition(() => root.render(['a', 'b'].map(row)));
    await shows('ab');
    expect(seen[0].task).toBeGreaterThan(0);
    expect(seen).toEqual([0, 1].map((slice) => ({ slice, task: seen[0].task })));
    expect(tree.callbackNode).toBe(null);
  });

  test('a thrown thenable suspends, and calling its listener retries, loaded or not', async () => {
    const { element, render } = createStage();
    const listeners = [];
    const wake = () => act(async () => listeners.splice(0).forEach((listener) => listener()));
    let text;
    function Reader() {
      if (text) return text;
      // oxlint-disable-next-line unicorn/no-thenable
      throw { then: (listener) => void listeners.push(listener) };
    }
    await render(
      <Suspense fallback="loading">
        <Reader />
      </Suspense>,
    );
    await wake();
    expect([element.textContent, listeners.length > 0]).toEqual(['loading', true]);
    text = 'loaded';
    await wake();
    expect(element.textContent).toBe('loaded');
  });

  test('a server retries only the component that suspended, with the same useId and context', async () => {
    const Context = React.createContext();
    const load = deferred();
    const seen = [];
    let loaded = false;
    function Reader() {
      seen.push([useId(), React.useContext(Context)]);
      if (loaded) return 'loaded';
      throw load.promise;
    }
    let renders = 0;
    const Page = () => (
      <Context value={++renders}>
        <Reader />
      </Context>
    );
    const stream = await renderToReadableStream(
      <main>
        <Suspense>
          <Page />
        </Suspense>
      </main>,
    );
    load.resolve((loaded = true));
    await stream.allReady;
    expect([renders, seen]).toEqual([1, [seen[0], seen[0]]]);
  });
});

describe('development', () => {
  test('act runs what an effect adds to actQueue before it returns, and has no queue outside', () => {
    const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
    const { root } = createStage();
    const log = [];
    function Child() {
      useEffect(() => void internals.actQueue.push(() => (log.push('task'), null)));
      useEffect(() => void log.push('later effect'));
      return null;
    }
    act(() => root.render(<Child />));
    expect([log, internals.actQueue]).toEqual([['later effect', 'task'], null]);
  });

  test('a second renderer of a context is warned of, unless _currentRenderer is cleared', async () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => error.mockRestore());
    async function warningsWith(between) {
      const Context = React.createContext();
      await (
        await renderToReadableStream(<Context value={1} />)
      ).allReady;
      between(Context);
      await createStage().render(<Context value={1} />);
      return error.mock.calls.splice(0).flat();
    }
    expect(await warningsWith(() => {})).toEqual([expect.stringContaining('multiple renderers')]);
    expect(await warningsWith((Context) => (Context._currentRenderer = null))).toEqual([]);
  });

  test('captureOwnerStack gives null outside a render, and a string in any render', async () => {
    let inside;
    const Child = () => void (inside = React.captureOwnerStack());
    await createStage().render(<Child />);
    expect([React.captureOwnerStack(), typeof inside]).toEqual([null, 'string']);
  });
});

describe('what is hidden, and what is running', () => {
  test('a boundary that hides mounted children has state, and has them under its first child', async () => {
    let spied;
    const page = (wait) => (
      <Spy see={(fiber) => (spied = fiber)}>
        <Suspense fallback="loading">{wait ? <Wait on={never} /> : 'shown'}</Suspense>
      </Spy>
    );
    const hides = () => {
      const boundary = fibersFrom(treeOf(spied).current).find((it) => it.elementType === Suspense);
      return !!(boundary.memoizedState && boundary.child.child);
    };
    const { render } = createStage();
    const seen = [];
    for (const wait of [true, false, true, false]) seen.push((await render(page(wait)), hides()));
    expect(seen).toEqual([false, false, true, false]);
  });

  test('the wrapper of a fallback is new each time its boundary hides', async () => {
    let spied;
    const page = (wait) => (
      <Spy see={(fiber) => (spied = fiber)}>
        <Suspense fallback="loading">{wait ? <Wait on={never} /> : 'shown'}</Suspense>
      </Spy>
    );
    const { render } = createStage();
    const wrappers = [];
    for (const wait of [false, true, true, false, true]) {
      await render(page(wait));
      const boundary = fibersFrom(treeOf(spied).current).find((it) => it.elementType === Suspense);
      if (wait) wrappers.push(boundary.child.sibling);
    }
    const [first] = wrappers;
    expect(wrappers.map((it) => it === first || it === first.alternate)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('Activity has a registered symbol as its elementType, and only a legacy root has tag 0', async () => {
    let spied;
    await createStage().render(
      <Activity mode="hidden">
        <Spy see={(fiber) => (spied = fiber)} />
      </Activity>,
    );
    const activity = pathOf(spied).find((it) => it.elementType === Symbol.for('react.activity'));
    expect([activity.pendingProps.mode, treeOf(spied).tag]).toEqual(['hidden', 1]);
  });

  test('outside a component all hooks are one function', async () => {
    const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
    const areOne = () => internals.H?.useState === internals.H?.useEffect;
    const seen = [];
    function Child() {
      seen.push(areOne());
      useEffect(() => void seen.push(areOne()));
    }
    await createStage().render(<Child />);
    expect([...seen, areOne()]).toEqual([false, true, true]);
  });

  test('in development the stack tells an effect from its replay by StrictMode', async () => {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 100;
    onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit));
    const stacks = [];
    const Child = () => useEffect(() => void stacks.push(new Error().stack), []);
    await createStage().render(
      <StrictMode>
        <Child />
      </StrictMode>,
    );
    const names = [/commitHookEffectListMount/, /DoubleInvokeEffects/i];
    expect(stacks.map((stack) => names.map((name) => name.test(stack)))).toEqual([
      [true, false],
      [true, true],
    ]);
  });
});
