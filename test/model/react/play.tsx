// Plays one script, without `act`, and returns each breach of the rules.
import {
  flushMicrotasks,
  NeverIdle,
  pass as passTime,
  pendingTasks,
  runTask,
} from './event-loop.ts';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { collectWarnings, roots } from '../../lifecycle/any-react.ts';
import { App } from './components.tsx';
import { createServices } from './services.ts';
import { editOf, expectedText, pickNode, plant, repair } from './tree.ts';
import { createWitness } from './witness.ts';

// Development React takes a stack trace for each element until it has counted too many, which
// would be most of a run.
const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ?? {};
Object.defineProperty(internals, 'recentlyCreatedOwnerStacks', { get: () => 1e9, set() {} });

const lanes = { default: (update) => update(), sync: flushSync, transition: React.startTransition };
/** Longer than React holds a commit back, and shorter than any timer of the library. */
const MOMENT = 600;
const SLOWER_THAN_TIMEOUT = 15_000;
/** Longer than any timer of the library. */
const FOR_EVER = 3_600_000;
const MAX_ROUNDS = 40;

const visibleText = (node) =>
  node.style?.display === 'none'
    ? ''
    : (node.nodeValue ?? [...node.childNodes].map(visibleText).join(''));

const throws = (node) => (node.type === 'throw' ? node.on : node.children?.some(throws));

/** Whether nothing happens but that loads succeed, so that no work has a reason to be lost. */
const isCalm = (script) =>
  script.ending === 'prompt' &&
  !throws(script) &&
  script.steps.every(({ action }) => action.type.startsWith('resolve'));

/** Adds to `reached` the name of each interesting case that the script gets to. */
export async function play(given, reached) {
  const script = { closeMs: 0, families: [], ...given };
  const reach = (name) => reached.add(name);
  const witness = createWitness(reach, script, () => services.loads.length > 0);
  const { problems, holds } = witness;
  const pass = (ms) => passTime(ms, witness.idle);
  const services = createServices(script, witness, (service) => {
    const { owner } = service;
    const wasDropped = witness.isOfRender(owner) && !witness.wasCommitted(owner);
    if (wasDropped && !owner.parent.disposed) reach('a scope that timed out');
    if (service.needs?.disposals && !service.late) {
      problems.push('An instance outlived its dependency');
    }
    if (service.starts !== service.stops) problems.push('An instance was disposed while it ran');
    run.setDisposals((count) => count + 1);
  });
  const { loads, built } = services;
  const run = { ...script, witness, services, reach, resets: new Set(), buttons: new Set() };
  const element = document.createElement('div');
  const root = roots[script.root ?? 'concurrent'].createRoot(element, {
    onCaughtError() {},
    onRecoverableError() {},
    onUncaughtError: (error) => problems.push(`Uncaught ${error.stack}`),
  });
  let tree = plant(script.children);

  async function step(work, { tasks = 0, ms }) {
    await work();
    await flushMicrotasks();
    if (ms !== undefined) await pass(ms);
    for (let i = 0; i < tasks; i++) await runTask();
  }

  function change(edit, lane = 'default') {
    tree = edit(tree);
    lanes[lane](() => run.setTree(edit));
  }

  const takeLoad = (pick) => loads.splice(pick % loads.length, 1)[0];
  const pickFrom = (set, pick) => [...set][pick % set.size];
  const releaseAll = () => holds.pending.forEach((hold) => hold.release());
  const actions = {
    change: (action) => change(editOf(pickNode(tree, action), action.what), action.lane),
    note: ({ lane }) => lanes[lane](() => run.setNote((note) => note + 1)),
    hold: ({ by, pick }) => void pickFrom(run.buttons, pick)?.[by](),
    holdAndLeave({ by, pick, up, what, lane }) {
      const providers = pickFrom(run.buttons, pick)?.within.filter((each) => each.place) ?? [];
      actions.hold({ by, pick });
      const id = providers.at(-1 - (up % providers.length))?.place;
      change(editOf(id, what), lane);
    },
    release: ({ pick }) => pickFrom(holds.pending, pick)?.release(),
    resetFamily: (action) => witness.resets.reset(services.families, action),
    resolve: ({ pick }) => takeLoad(pick)?.resolve(),
    reject: ({ pick }) => takeLoad(pick)?.reject(),
    resolveAll: () => loads.splice(0).forEach((load) => load.resolve()),
    rejectAll: () => loads.splice(0).forEach((load) => load.reject()),
    reset({ lane }) {
      if (run.resets.size) reach('a reset');
      const resets = [...run.resets];
      run.resets.clear();
      lanes[lane](() => resets.forEach((reset) => reset()));
    },
    wait: ({ ms }) => pass(ms),
  };

  /** Repeats `round` until no more loads start. */
  async function exhaust(what, round, ms, isBusy = () => loads.length) {
    await pass(MOMENT);
    for (let i = 0; isBusy(); i++) {
      if (i === MAX_ROUNDS) return void problems.push(`${what} never end`);
      await step(round, { ms });
    }
  }

  const isLeft = ({ owner, disposals }) =>
    !disposals && owner !== services.root && !witness.mayBeMounted(owner);

  async function finish() {
    await step(() => change(repair), { ms: 0 });
    if (script.ending === 'failing') await exhaust('Failing loads', actions.rejectAll, MOMENT);
    const round = () => {
      actions.resolveAll();
      actions.reset({ lane: 'sync' });
    };
    const ms = script.ending === 'slow' ? SLOWER_THAN_TIMEOUT : MOMENT;
    await exhaust('Loads', round, ms, () => loads.length || run.resets.size);
    const [shown, expected] = [visibleText(element), expectedText(tree, script.families)];
    if (shown !== expected) problems.push(`The screen has "${shown}", not "${expected}"`);

    if (isCalm(script)) {
      reach('a calm run');
      if (built.some(({ owner }) => owner !== services.root && !witness.wasCommitted(owner))) {
        problems.push('A retry made a second scope');
      }
    }

    await step(releaseAll, { ms: FOR_EVER });
    witness.checkAllStarted();
    if (built.some(isLeft)) problems.push('An instance outlived its mount');
    if (witness.disposedUnderMount()) problems.push('A mounted scope is disposed');
  }

  async function unmount() {
    await step(() => root.unmount(), { ms: 0 });
    // When an update suspends in a hidden Activity, React can drop components with no cleanup at
    // all, the model's own included. Their scopes last as long as their parents.
    if (witness.hasMounts()) reach('a mount that React lost');
    await step(actions.resolveAll, { ms: SLOWER_THAN_TIMEOUT });
    await step(releaseAll, { ms: FOR_EVER });
    await exhaust('Loads after the unmount', actions.resolveAll, FOR_EVER);
    if (built.some(isLeft)) {
      problems.push('An instance outlived every timeout');
    }
    if (!witness.hasMounts()) witness.resets.checkSettled();
    await step(() => void services.root.parent.dispose(), { ms: FOR_EVER });
    witness.resets.checkSettled();
    for (const { disposals, starts, stops } of built) {
      if (disposals !== 1) problems.push(`An instance was disposed ${disposals} times`);
      if (stops !== starts) problems.push(`An instance that started was stopped ${stops} times`);
    }
    if (pendingTasks()) problems.push('A timer is left');
  }

  const stopCollecting = collectWarnings({ push: witness.hear });
  try {
    await step(() => root.render(<App run={run} />), { ms: 0 });
    const first = tree;
    await step(() => change(() => first, script.mount.lane), script.mount.pause);
    if (script.warm) await exhaust('First loads', actions.resolveAll, MOMENT);
    for (const { action, pause } of script.steps) {
      await step(() => actions[action.type](action), pause);
    }
    if (script.ending !== 'abrupt') await finish();
  } catch (thrown) {
    // React can retry two boundaries in turns until a load ends, for any promise that is thrown.
    if (thrown instanceof NeverIdle && loads.length) reach('a busy wait');
    else throw thrown;
  } finally {
    await unmount();
    stopCollecting();
  }
  return [...new Set(problems)];
}
